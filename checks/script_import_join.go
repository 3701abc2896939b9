package checks

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/spelling"
)

const importAtTheTop = `Write "import { name } from ..." at the top of the file instead.`

// describeJoin words a reason why the linker cannot join the files.
func describeJoin(p link.Problem) finding.Finding {
	f := finding.Finding{At: p.At, Subject: p.At.File.Path + " " + p.At.Text(), Effect: noScriptToUpload}
	switch p.Kind {
	case link.ExportEquals:
		f.Headline = `"export =" is CommonJS, which Portal cannot load.`
		f.Advice = `Write "export default" instead.`
	case link.Require:
		f.Headline = "require() is Node's, and Portal does not have it."
		f.Advice = importAtTheTop
	case link.CommonJS:
		f.Headline = "this file is CommonJS, which Portal cannot load."
		f.Advice = `Use "export" instead, or a package that ships TypeScript or ES modules.`
	case link.DynamicImport:
		f.Headline = "Portal takes one script and cannot load another while it runs, so import() fails."
		f.Advice = importAtTheTop
	case link.ImportMeta:
		f.Headline = "import.meta describes a file, and Portal takes all files as one script."
		f.Advice = "Remove it."
	case link.AliasOfFile:
		f.Headline = `"import x = y" cannot name a whole file here.`
		f.Advice = `Write "import * as x from ..." instead.`
	case link.HiddenGlobal:
		f.Headline = fmt.Sprintf("this stands for the global %q, which a variable of that name hides here.", p.Name)
		f.Advice = "Rename that variable."
	case link.NoOrder:
		f.Headline = "this needs " + p.File + " to have run, and that file needs this one first."
		f.Effect = "No order of the files works, so there is no script to upload."
		f.Advice = "Move what both need into a file of its own."
	case link.RivalExports:
		f.Headline = fmt.Sprintf(`%s gets %q from two files through "export *", so it is unclear which is meant.`,
			p.File, p.Name)
		f.Advice = "Import it from the file that you mean."
	case link.EmptyFile:
		f.Headline = "this file is empty, and another imports from it."
		f.Advice = "Save it again, or restore it from git."
	case link.NotExported:
		f.Headline = fmt.Sprintf("%s declares %q but does not export it.", p.File, p.Name)
		f.Advice = `Put "export" before its declaration there.`
	case link.NoDefault:
		f.Headline = p.File + " has no default export."
		f.Advice = "Import a name between braces: import { name } from ..."
	case link.NoSuchExport:
		f.Headline = fmt.Sprintf("%s does not export %q.", p.File, p.Name)
		f.Hint = spelling.Suggest(p.Meant)
		f.Advice = "Correct the name, or export it there."
	case link.UndeclaredExport:
		f.Headline = fmt.Sprintf("%q is exported here but not declared in this file.", p.Name)
		f.Advice = "Declare or import it, or take it out of the list."
	case link.AmbiguousName:
		f.Headline = fmt.Sprintf("%q is declared in both %s, so it is unclear which is meant here.",
			p.Name, few(p.Candidates))
		f.Advice = "Rename one of them."
	case link.ImportedTwice:
		f.Headline = fmt.Sprintf("%q already means something else in this file, so it is unclear which is meant.",
			p.Name)
		f.Advice = fmt.Sprintf("Import one of them under another name: import { %s as other } from ...", p.Name)
		f.Related = []finding.Place{{Lead: "The first is at", At: p.Other}}
	case link.ExportedTwice:
		f.Headline = fmt.Sprintf("this file exports two different things as %q.", p.Name)
		f.Advice = "Remove one export. If both should run, call one function from the other."
		f.Related = []finding.Place{{Lead: "The first is at", At: p.Other}}
	}
	return f
}
