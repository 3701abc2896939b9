package checks

import (
	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script"
)

// visitors are a rule's functions for the kinds of node that it looks at.
type visitors map[tsgo.Kind]func(*inspection, *tsgo.Node)

// inspection is one rule's look at a script's nodes. Its findings are kept with the script, so they
// depend on nothing but the script and its typings.
type inspection struct {
	code     *script.Code
	rule     string
	findings []finding.Finding
}

func (in *inspection) report(f finding.Finding) {
	f.Rule = in.rule
	in.findings = append(in.findings, f)
}

// Inspect shows each node that the author wrote to the rules that visit its kind.
// Run reports the findings, for the rules that are on and have what they need.
func Inspect(code *script.Code) []finding.Finding {
	type visitor struct {
		in    *inspection
		visit func(*inspection, *tsgo.Node)
	}
	var inspections []*inspection
	byKind := map[tsgo.Kind][]visitor{}
	for _, r := range rules {
		in := &inspection{code: code, rule: r.id}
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
		findings = append(findings, in.findings...)
	}
	return findings
}

func (p *pass) reportInspected(rule string) {
	for _, f := range p.mod.Script.Inspected {
		if f.Rule == rule {
			f.Subject = p.subject(f.At.File.Path, f.Subject)
			p.report(f)
		}
	}
}
