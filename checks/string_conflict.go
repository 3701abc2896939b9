package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/spelling"
	"github.com/org/bf6-portal-action/internal/stringtable"
)

var stringConflict = rule{
	id: "string-conflict", severity: finding.Error,
	summary: "A key has two values, in one file or in two, or is both a text and a group.",
	doc: "The same text twice is no conflict. " +
		"In the build, the first file wins, and within a file the last definition does.",
	run: func(p *pass) {
		for _, conflict := range p.mod.Strings.Conflicts {
			p.report(describeConflict(conflict))
		}
	},
}

func describeConflict(c stringtable.Conflict) finding.Finding {
	f := finding.Finding{At: c.At, Subject: c.Key.String(), Effect: "Players can see only one of them."}
	switch {
	case c.At.File.InPackage() && !c.FirstAt.File.InPackage():
		f.At = c.FirstAt // the user can only change their own file
		f.Headline = fmt.Sprintf("%q is also defined, differently, by a package (%s).", c.Key, c.At)
		f.Advice = "Give yours another key."
	case c.OfShape:
		f.Headline = fmt.Sprintf("%q is both a text and a group of texts (see %s).", c.Key, c.FirstAt)
		f.Effect = "Strings.json can hold only one of them."
		f.Advice = "Rename one."
	default:
		f.Headline = fmt.Sprintf("%q is %s here and %s at %s.",
			c.Key, spelling.Quote(c.Text), spelling.Quote(c.FirstText), c.FirstAt)
		f.Advice = "Delete one, or give it another key."
	}
	return f
}
