// Package stringtable reads, merges, generates and writes Strings.json.
package stringtable

import (
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// Key is a path of segments. A segment may hold a dot.
type Key []string

// String joins the segments with dots.
func (k Key) String() string { return strings.Join(k, ".") }

// Entry is a text, or a group of entries.
type Entry struct {
	Key  Key
	Text string
	// At is the definition: in a strings file, or in the script for a generated key.
	At        source.Span
	Generated bool
	Children  []*Entry

	byName  map[string]*Entry // nil for a text
	written *jsondoc.Value    // set for a list, and for a leaf that is not a string
}

// IsGroup reports whether the entry holds other entries.
func (e *Entry) IsGroup() bool { return e.byName != nil }

// IsNull reports whether the file has null in place of a text.
func (e *Entry) IsNull() bool {
	return e.written != nil && e.written.Is(jsondoc.Null) && e.written.Text == e.Text
}

// Name returns the last segment of the key.
func (e *Entry) Name() string { return e.Key[len(e.Key)-1] }

// Child returns the entry of that name in a group, or nil.
func (e *Entry) Child(name string) *Entry { return e.byName[name] }

// Texts returns every text at or below the entry, in the order of definition.
func (e *Entry) Texts() []*Entry {
	if !e.IsGroup() {
		return []*Entry{e}
	}
	var texts []*Entry
	for _, child := range e.Children {
		texts = append(texts, child.Texts()...)
	}
	return texts
}

func (e *Entry) add(name string, at source.Span, group bool) *Entry {
	child := &Entry{Key: append(slices.Clip(e.Key), name), At: at}
	if group {
		child.byName = map[string]*Entry{}
	}
	e.byName[name] = child
	e.Children = append(e.Children, child)
	return child
}

// Table is a mod's strings.
type Table struct {
	Root *Entry
	// Files are the files that were merged.
	Files     []*source.File
	Conflicts []Conflict

	byDotted map[string]*Entry
	values   map[string][]*Entry
}

// Conflict is a second definition of a key that differs from the first.
type Conflict struct {
	Key         Key
	At, FirstAt source.Span
	// OfShape is set when one is a text and the other a group. Otherwise they are the texts Text and FirstText.
	OfShape         bool
	Text, FirstText string
}

// New returns an empty table.
func New() *Table {
	root := &Entry{byName: map[string]*Entry{}}
	return &Table{Root: root, byDotted: map[string]*Entry{}, values: map[string][]*Entry{}}
}

// Merge adds a strings file. Between files the first definition of a key wins;
// within one the last does, as in JavaScript.
func (t *Table) Merge(file *source.File) *source.Fault {
	document, problem := jsondoc.Parse(file)
	if problem != nil {
		return problem
	}
	if !document.Is(jsondoc.Object) {
		return source.NewFault(file.Start(), `a strings file must be one object, like {"hello": "Hello!"}.`,
			"Put its texts between { and }.")
	}
	if fault := checkLimits(file, document); fault != nil {
		return fault
	}
	t.Files = append(t.Files, file)
	t.merge(t.Root, document, file)
	return nil
}

func (t *Table) merge(group *Entry, container *jsondoc.Value, file *source.File) {
	for i, member := range container.Items {
		name, isGroup := member.Key, member.Is(jsondoc.Object) || member.Is(jsondoc.Array)
		if container.Is(jsondoc.Array) {
			name = fmt.Sprint(i)
		}
		at := member.Span(file)
		entry := group.Child(name)
		switch {
		case entry == nil:
			entry = group.add(name, at, isGroup)
			if !member.Is(jsondoc.Object) && !member.Is(jsondoc.String) {
				entry.written = member
			}
			t.define(entry, member.Text)
		case entry.At.File != file && IsGeneratedFile(file.Path) && (!isGroup || !entry.IsGroup()):
			continue // written text wins
		case entry.IsGroup() != isGroup:
			t.shapeConflict(entry, at)
			continue
		case !isGroup && entry.Text != member.Text:
			conflict := Conflict{Key: entry.Key, At: at, FirstAt: entry.At, Text: member.Text, FirstText: entry.Text}
			t.Conflicts = append(t.Conflicts, conflict)
			if entry.At.File == file {
				t.define(entry, member.Text)
			}
		}
		if isGroup {
			t.merge(entry, member, file)
		}
	}
}

func (t *Table) define(entry *Entry, text string) {
	if other := t.byDotted[entry.Key.String()]; other == nil || other.IsGroup() {
		t.byDotted[entry.Key.String()] = entry
	}
	if !entry.IsGroup() {
		entry.Text = text
		t.values[text] = append(t.values[text], entry)
	}
}

func (t *Table) shapeConflict(entry *Entry, at source.Span) {
	t.Conflicts = append(t.Conflicts, Conflict{Key: entry.Key, At: at, FirstAt: entry.At, OfShape: true})
}

// Follow returns the deepest entry that a key reaches, and how many segments led there.
func (t *Table) Follow(key Key) (*Entry, int) {
	entry := t.Root
	for depth, name := range key {
		child := entry.Child(name)
		if child == nil {
			return entry, depth
		}
		entry = child
	}
	return entry, len(key)
}

// Named returns the entry whose key, joined with dots, is the literal; or nil.
func (t *Table) Named(literal string) *Entry { return t.byDotted[literal] }

// Saying returns the entries whose text is the literal.
func (t *Table) Saying(literal string) []*Entry { return t.values[literal] }

// JSON returns Strings.json.
func (t *Table) JSON() []byte { return t.Root.value().Indented() }

func (e *Entry) value() *jsondoc.Value {
	switch {
	case e.IsGroup():
	case e.written != nil && e.written.Text == e.Text:
		return e.written
	default:
		return jsondoc.NewString(e.Text)
	}
	group, isList := jsondoc.NewObject(), e.written != nil
	for i, child := range e.Children {
		group.Items = append(group.Items, child.value().As(child.Name()))
		isList = isList && child.Name() == fmt.Sprint(i) // another file may have added named keys
	}
	if isList {
		group.Kind = jsondoc.Array
	}
	return group
}
