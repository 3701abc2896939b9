package checks

import (
	"cmp"
	"fmt"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// visitors are a rule's functions for the kinds of node that it looks at.
type visitors map[tsgo.Kind]func(*inspection, *tsgo.Node)

// inspection is one rule's look at a script's nodes. Its findings are kept with the script, so they
// depend on nothing but the script and its typings.
type inspection struct {
	code    *code
	rule    string
	reports []caused
	// excused has the causes that turned out to be no mistake.
	excused map[string]bool
}

// caused is a finding with its cause: a name, or the result of causeAt.
type caused struct {
	cause   string
	finding finding.Finding
}

// report adds a finding that is its own cause.
func (in *inspection) report(f finding.Finding) { in.reportOnce(causeAt(f.At), f) }

// reportOnce adds a finding that is dropped if an earlier one has the same cause.
func (in *inspection) reportOnce(cause string, f finding.Finding) {
	in.reports = append(in.reports, caused{cause, f})
}

// excuse drops the findings with a cause, also those that are yet to come.
func (in *inspection) excuse(cause string) { in.excused[cause] = true }

// findings returns one finding for each cause. Where a rule names no subject, the code that it points at is the
// subject. Repeats are numbered, so that a second one of the same mistake counts as new.
func (in *inspection) findings() []finding.Finding {
	var findings []finding.Finding
	seen := map[string]int{}
	for _, sameCause := range groupBy(in.reports, func(r caused) string { return r.cause }) {
		if in.excused[sameCause[0].cause] {
			continue
		}
		f := sameCause[0].finding
		subject := f.At.File.Path + " " + cmp.Or(f.Subject, oneLine(f.At))
		seen[subject]++
		f.Rule, f.Subject = in.rule, fmt.Sprintf("%s %d", subject, seen[subject])
		findings = append(findings, f)
	}
	return findings
}

func causeAt(at source.Span) string { return fmt.Sprint(at.File.Path, ":", at.Start, at.End) }

// written returns a node as the author wrote it, short enough for a message.
func (in *inspection) written(node *tsgo.Node) string {
	return spelling.Shorten(oneLine(in.code.Span(node)), 60)
}

func oneLine(at source.Span) string { return strings.Join(strings.Fields(at.Text()), " ") }

// Inspect shows each node that the author wrote to the rules that visit its kind.
// Run reports the findings, for the rules that are on and have what they need.
func Inspect(joined *script.Code) []finding.Finding {
	type visitor struct {
		in    *inspection
		visit func(*inspection, *tsgo.Node)
	}
	code := newCode(joined)
	var inspections []*inspection
	var byKind [tsgo.KindCount][]visitor
	for _, r := range rules {
		in := &inspection{code: code, rule: r.id, excused: map[string]bool{}}
		inspections = append(inspections, in)
		for kind, visit := range r.visit {
			byKind[kind] = append(byKind[kind], visitor{in, visit})
		}
	}
	tsgo.Walk(code.File.AsNode(), func(node *tsgo.Node) bool {
		if interested := byKind[node.Kind]; len(interested) > 0 && code.IsAuthors(node) {
			for _, v := range interested {
				v.visit(v.in, node)
			}
		}
		return true
	})
	var findings []finding.Finding
	for _, in := range inspections {
		findings = append(findings, in.findings()...)
	}
	return findings
}

func (p *pass) reportInspected(rule string) {
	for _, f := range p.mod.Script.Inspected {
		if f.Rule == rule {
			f.Subject = p.subject(f.Subject)
			p.report(f)
		}
	}
}
