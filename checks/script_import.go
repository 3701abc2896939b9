package checks

import (
	"fmt"
	"slices"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/script"
	"github.com/org/bf6-portal-action/internal/source"
)

var scriptImport = rule{
	id: "script-import", severity: finding.Error,
	summary: "An import cannot be resolved, or is of a kind that Portal cannot load.",
	doc: "That covers a missing file, package or export, capitals that differ from the file's name, require, " +
		"import() and Node's modules. The mod gets no Script.ts; its other files are still checked.",
	run: func(p *pass) {
		for _, same := range groupBy(p.mod.Script.BadImports, importSubject) {
			p.report(describeImport(same))
		}
		for _, problem := range p.mod.Script.Linked.Problems {
			p.report(describeJoin(problem))
		}
	},
}

const noScriptToUpload = "There is no script to upload."

// importSubject makes a package or a submodule one mistake, however many imports lead into it.
func importSubject(bad script.BadImport) string {
	switch bad.Fault {
	case script.AbsentPackage, script.UnlistedPackage, script.NotInPackage:
		return bad.Package
	case script.InSubmodule:
		return bad.File
	default:
		return bad.At.File.Path + " " + bad.Specifier
	}
}

// describeImport words the imports that fail for one cause.
func describeImport(same []script.BadImport) finding.Finding {
	bad := same[0]
	f := finding.Finding{At: bad.At, Subject: importSubject(bad), Effect: noScriptToUpload}
	f.Headline = fmt.Sprintf("cannot find %q.", bad.Specifier)
	switch bad.Fault {
	case script.NoFile:
		f.Advice = "Check the path, and that the file is committed."
	case script.Unreadable:
		f.Headline = fmt.Sprintf("cannot import %q: %v.", bad.Specifier, bad.Err)
	case script.InSubmodule:
		f.Headline = fmt.Sprintf("cannot import from %s: %v.", bad.File, source.ErrSubmodule)
	case script.NodeModule:
		f.Headline = fmt.Sprintf("%q is part of Node.js, and Portal has none of Node's modules.", bad.Specifier)
		f.Advice = "Remove this import and the code that uses it."
	case script.AbsentPackage:
		f.Headline = fmt.Sprintf("the package %q is not installed: %v.", bad.Package, bad.Err)
		f.Advice = packages.Remedy(bad.Err)
	case script.UnlistedPackage:
		f.Headline = fmt.Sprintf("cannot find %s.", few(specifiers(same)))
		f.Advice = fmt.Sprintf(`If %q is a package, run "npm install %[1]s" and commit package.json. `+
			`If it is your own file or folder, start the path with "./".`, bad.Package)
	case script.NotInPackage:
		f.Items = specifiers(same)
		f.Headline = fmt.Sprintf("%s lacks %s.", packageLabel(bad), few(f.Items))
		f.Advice = fmt.Sprintf(`Check the spelling. If a newer version has it, run "npm install %s@latest" `+
			"and commit the change.", bad.Package)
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

// specifiers returns each path that the imports name, once and quoted.
func specifiers(imports []script.BadImport) []string {
	names := each(imports, func(bad script.BadImport) string { return bad.Specifier })
	slices.Sort(names)
	return quoted(slices.Compact(names))
}

func packageLabel(bad script.BadImport) string {
	if bad.Version == "" {
		return fmt.Sprintf("the package %q", bad.Package)
	}
	return fmt.Sprintf("version %s of the package %q", bad.Version, bad.Package)
}
