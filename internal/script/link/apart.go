package link

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/source"
)

// ApartFile is one of the sources as a file of its own, with imports that a program can follow.
type ApartFile struct {
	Listing
	// Name is the one under which the other files import it.
	Name   string
	Source *source.File
}

// Apart returns the sources as the compiler would see them without the linker. It returns nil
// for files that were written to be pasted together, which mean nothing by themselves.
func (o *Output) Apart() []ApartFile {
	l := o.linker
	if l.pasted || slices.ContainsFunc(l.units, l.importsFromTypings) {
		return nil
	}
	var files []ApartFile
	for _, u := range l.units {
		e := &editor{linker: l, unit: u}
		if u.json != nil {
			e.exportJSON()
		} else {
			e.redirectImports()
		}
		var w writer
		w.copyEdited(allOf(u.File), e.edits)
		if u.isModule && !u.isDeclarations() {
			w.add("export {};\n", endOf(u.File))
		}
		extension := u.extension()
		if IsJavaScript(u.File.Path) {
			extension = ".js" // where any argument may be left out, and comments give the types
		}
		name := fmt.Sprintf("/apart/%d%s", u.position, extension)
		files = append(files, ApartFile{w.listing(), name, u.File})
	}
	return files
}

// importsFromTypings reports whether a file takes the typings for a module, other than to import "mod".
func (l *linker) importsFromTypings(u *unit) bool {
	return slices.ContainsFunc(u.importList, func(ref reference) bool {
		return l.in.Destinations[ref.request].Typings && ref != u.imports["mod"]
	})
}

func (e *editor) exportJSON() {
	e.editJSON("data")
	var text strings.Builder
	text.WriteString("\nexport default data;\n")
	exported := map[string]bool{defaultName: true}
	for i, member := range e.unit.json.Members() {
		if tsgo.IsPropertyName(member.Key) && !exported[member.Key] {
			exported[member.Key] = true
			fmt.Fprintf(&text, "const member%d = data.%s; export { member%[1]d as %[2]s };\n", i, member.Key)
		}
	}
	e.insert(len(e.unit.File.Text), text.String())
}

func (e *editor) redirectImports() {
	e.editPreamble()
	e.editOldKeywords()
	leadsNowhere := map[int]bool{}
	for _, request := range e.unit.Requests {
		other := e.linker.destinationOf(request)
		switch {
		case other != nil:
			position := cmp.Or(other.companion, other).position
			e.replace(request.At.Start, request.At.End, fmt.Sprintf(`"./%d"`, position))
		case e.linker.in.Destinations[request].Modlib:
			e.replace(request.At.Start, request.At.End, `"modlib"`)
		default:
			leadsNowhere[request.At.End] = true
		}
	}
	for _, statement := range e.unit.ast.Statements.Nodes {
		isImport := isKind(statement, tsgo.KindImportDeclaration, tsgo.KindExportDeclaration)
		switch {
		case e.describesForeignModule(statement):
			e.remove(statement)
		case !isImport || statement.ModuleSpecifier() == nil:
		case leadsNowhere[statement.ModuleSpecifier().End()]:
			e.remove(statement)
		default:
			// Attributes, such as "with { type: 'json' }", describe the file as it was.
			e.replace(statement.ModuleSpecifier().End(), statement.End(), ";")
		}
	}
}
