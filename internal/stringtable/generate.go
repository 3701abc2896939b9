package stringtable

import (
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
)

// Generate adds a key that the script uses, with the text that bf6mod gives it: the key itself and
// " {}" for each argument. Written text wins. It returns the entry, or nil after a conflict.
func (t *Table) Generate(key Key, arguments int, at source.Span) *Entry {
	entry, depth := t.Follow(key)
	if named := t.Named(key.String()); named != nil && !named.IsGroup() {
		entry, depth = named, len(key)
	}
	if entry.IsGroup() == (depth == len(key)) {
		t.shapeConflict(entry, at)
		return nil
	}
	for ; depth < len(key); depth++ {
		entry = entry.add(key[depth], at, depth < len(key)-1)
		entry.Generated = true
		t.define(entry, key.String())
	}
	// Text of the generated form in a file is an earlier build's, and follows the script.
	hasGeneratedForm := strings.ReplaceAll(entry.Text, " {}", "") == key.String()
	if hasGeneratedForm && (entry.Generated || IsGeneratedFile(entry.At.File.Path)) {
		if entry.Generated {
			arguments = max(arguments, Placeholders(entry.Text))
		}
		entry.Generated = true
		t.define(entry, key.String()+strings.Repeat(" {}", arguments))
	}
	return entry
}

// IsGeneratedFile reports whether a file is the one in which bf6mod keeps the keys that it generated.
func IsGeneratedFile(name string) bool { return source.HasSuffix(name, "__strings.json") }

// KeyOf returns the key that a literal names. Dots separate segments only in what looks like a key.
func KeyOf(literal string) Key {
	if key := strings.Split(literal, "."); isKey(key) {
		return key
	}
	return Key{literal}
}
