// Package checks holds the rules: one file each. A rule looks at what has been read, and does no I/O.
package checks

import (
	"cmp"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
)

var rules = []rule{
	crlfLost, crlfRequired, lineEndingsMixed,
	objidDuplicate, objidReused, objidMissing, objidUnset, objidAliased,
	stringMissing, stringUnregistered, stringArguments, stringConflict, stringUnused,
	scriptSyntax, scriptImport, scriptType, scriptSize,
	handlerDuplicate, handlerUnknown, handlerUnexported, uiInOngoing,
	mapLink, mapIncomplete, mapAsset, mapScale, mapSize, mapStale,
	ledgerMismatch, fileInvalid,
}

type rule struct {
	id       string
	severity report.Severity
	// summary says when the rule fires; doc, why it matters and what it leaves alone.
	summary, doc string
	run          func(*pass)
}

// Rules describes every rule.
func Rules() []report.Rule {
	described := make([]report.Rule, len(rules))
	for i, r := range rules {
		described[i] = report.Rule{ID: r.id, Severity: r.severity, Summary: r.summary, Doc: r.doc}
	}
	return described
}

// Run applies the rules to a revision, as the config sets them. base may be nil; it only improves messages.
func Run(revision, base *analysis.Revision, config *project.Config) []report.Finding {
	var findings []report.Finding
	silenced := silencedLines(revision)
	for _, r := range rules {
		setting := config.Rules[r.id]
		if setting == "off" {
			continue
		}
		p := &pass{Revision: revision, base: base, endings: config.LineEndings}
		r.run(p)
		for _, f := range p.findings {
			if config.Ignores(f.At.File.Path) || silenced.covers(f.At, r.id) {
				continue
			}
			f.Rule, f.Severity = r.id, cmp.Or(report.Severity(setting), f.Severity, r.severity)
			// The user cannot edit a package, so only what stops the upload or the game is worth saying.
			if f.At.File.InPackage() {
				if f.Fix = nil; f.Severity != report.Error {
					continue
				}
			}
			findings = append(findings, *f)
		}
	}
	return report.Arrange(findings)
}
