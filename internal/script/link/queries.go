package link

import "github.com/org/bf6-portal-action/internal/source"

// FreeUses returns the places where the file uses a name without declaring or importing it.
func (m *Module) FreeUses() []source.Span {
	var places []source.Span
	for _, mention := range m.mentions {
		if mention.free {
			places = append(places, m.span(mention.node))
		}
	}
	return places
}

// Exports reports whether the file itself exports a name. What it passes on with "export *" does not count.
func (m *Module) Exports(name string) bool {
	_, isExported := m.exports[name]
	return isExported || m.json.Get(name) != nil
}

// OtherDeclarer returns the first of the author's files, other than the given one, that declares a name; or nil.
func (o *Output) OtherDeclarer(name string, user *source.File) *source.File {
	for _, u := range o.linker.holders[name] {
		if u.File != user && u.declared[name] != nil && !u.File.InPackage() {
			return u.File
		}
	}
	return nil
}
