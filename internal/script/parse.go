package script

import (
	"github.com/org/bf6-portal-action/internal/script/link"
	"github.com/org/bf6-portal-action/internal/source"
)

// Parse reads a script once, for discovery and for every mod and revision that has it.
func (b *Builder) Parse(file *source.File) *link.Module {
	key := moduleKey{file.Path, file.Text, file.Encoding}
	return b.modules.Get(key, func() *link.Module { return link.Parse(file) })
}
