package script

import (
	"context"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/script/link"
)

// addDeclarations adds the mod's own .d.ts files that its code relies on, since Portal will not have them.
func (g *graph) addDeclarations(ctx context.Context, candidates []string) {
	for len(candidates) > 0 {
		lacking := map[string]bool{}
		for _, m := range g.list {
			for _, name := range m.FreeNames() {
				lacking[name] = name != "mod" && name != "console" && !tsgo.LanguageGlobals()[name]
			}
		}
		for name := range lacking {
			lacking[name] = lacking[name] && !slices.ContainsFunc(g.list, func(m *link.Module) bool { return m.Declares(name) })
		}
		index := slices.IndexFunc(candidates, func(name string) bool { return g.byName[name] == nil && g.parse(name).Supplies(lacking) })
		if index < 0 {
			return
		}
		g.follow(ctx, candidates[index:index+1])
		g.input.Ambient = append(g.input.Ambient, g.byName[candidates[index]])
	}
}
