package link

import "github.com/org/bf6-portal-action/internal/source"

// ProblemKind is a reason why files cannot be joined.
type ProblemKind int

// The kinds. Their comments say which fields of Problem they set.
const (
	// ExportEquals is "export =".
	ExportEquals ProblemKind = iota
	// Require is require(), or "import x = require()".
	Require
	// CommonJS is an assignment to module.exports.
	CommonJS
	// DynamicImport is import().
	DynamicImport
	// ImportMeta is import.meta.
	ImportMeta
	// AliasOfFile is "import x = y", where y is a whole file.
	AliasOfFile
	// HiddenGlobal is a use of the global Name, which a variable hides.
	HiddenGlobal
	// NoOrder is code that needs File to have run, which needs this file first.
	NoOrder
	// RivalExports is Name, which File gets twice through "export *".
	RivalExports
	// EmptyFile is an import from a file that holds nothing.
	EmptyFile
	// NotExported is Name, which File declares and does not export.
	NotExported
	// NoDefault is a default import from File, which has none.
	NoDefault
	// NoSuchExport is Name, which File lacks. It may have Meant.
	NoSuchExport
	// UndeclaredExport is Name in a list of exports, which nothing declares.
	UndeclaredExport
	// AmbiguousName is Name, which both Candidates declare.
	AmbiguousName
	// ImportedTwice is an import of Name, which already means something else at Other.
	ImportedTwice
	// ExportedTwice is an export of Name, which is also exported at Other.
	ExportedTwice
)

// Problem is a place where the joined script would not do what the sources say.
type Problem struct {
	Kind       ProblemKind
	At, Other  source.Span
	Name, File string
	Meant      string
	Candidates []string
}

// Duplicate is a name that two files have.
type Duplicate struct {
	Name        string
	At, FirstAt source.Span
}

func (l *linker) problem(p Problem) {
	if !l.reported[p.At] {
		l.reported[p.At] = true
		l.out.Problems = append(l.out.Problems, p)
	}
}
