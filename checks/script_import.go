package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script"
)

var scriptImport = rule{
	id: "script-import", severity: finding.Error,
	summary: "An import cannot be resolved, or is of a kind that Portal cannot load.",
	doc: "That covers a missing file, package or export, capitals that differ from the file's name, require, " +
		"import() and Node's modules. The mod gets no Script.ts; its other files are still checked.",
	run: func(p *pass) {
		for _, same := range groupBy(p.mod.Script.BadImports, importSubject) {
			p.report(describeImport(same[0]))
		}
		for _, problem := range p.mod.Script.Linked.Problems {
			p.report(describeJoin(problem))
		}
	},
}

const noScriptToUpload = "There is no script to upload."

// importSubject makes one missing package one mistake, however many files import it.
func importSubject(bad script.BadImport) string {
	if bad.Fault == script.AbsentPackage {
		return bad.Package
	}
	return bad.At.File.Path + " " + bad.Specifier
}

func describeImport(bad script.BadImport) finding.Finding {
	f := finding.Finding{At: bad.At, Subject: importSubject(bad), Effect: noScriptToUpload}
	f.Headline = fmt.Sprintf("cannot find %q.", bad.Specifier)
	switch bad.Fault {
	case script.NoFile:
		f.Advice = "Check the path, and that the file is committed."
	case script.Unreadable:
		f.Headline = fmt.Sprintf("cannot import %q: %v.", bad.Specifier, bad.Err)
	case script.NodeModule:
		f.Headline = fmt.Sprintf("%q is part of Node.js, and Portal has none of Node's modules.", bad.Specifier)
		f.Advice = "Remove this import and the code that uses it."
	case script.AbsentPackage:
		f.Headline = fmt.Sprintf("the package %q is not installed: %v.", bad.Package, bad.Err)
	case script.UnlistedPackage:
		f.Advice = fmt.Sprintf(`If it is a package, run "npm install %s" and commit package.json and package-lock.json. `+
			`If it is your own file, start its path with "./".`, bad.Package)
	case script.NotInPackage:
		f.Headline = fmt.Sprintf("the package %q has no %q.", bad.Package, bad.Specifier)
		f.Advice = "Check the path, and that package.json asks for a version that has it."
	case script.OtherCapitals:
		f.Details = []string{"The file is named " + bad.File + ", with other capitals."}
		f.Effect = "Windows ignores capitals in file names but GitHub does not, so there is no script to upload."
		f.Advice = fmt.Sprintf("Change the import to %q.", bad.Meant)
	case script.Misspelt:
		f.Hint = fmt.Sprintf("Did you mean %q?", bad.Meant)
	}
	if bad.Certain {
		f.Fix = finding.Replace(bad.At.File.Span(bad.At.Start+1, bad.At.End-1), bad.Meant)
	}
	return f
}
