// Package lostnames knows the names that older versions of the SDK had and the newest lacks.
package lostnames

import (
	_ "embed"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/org/bf6-portal-action/internal/project"
)

// List is what one version of the SDK has lost.
type List struct {
	Newest project.SDKVersion
	// LastSeen has the newest version known to have each name. A name is a path below mod, such as Weapons.Knife.
	LastSeen map[string]project.SDKVersion
}

//go:embed list.tsv
var builtIn string

// Known returns the list that scripts/lostnames made.
var Known = sync.OnceValue(func() List {
	list, err := Parse(builtIn)
	if err != nil {
		panic(err) // any test of sdk-outdated would have failed
	}
	return list
})

const heading = "missing from"

// Parse reads what String writes: a heading with the newest version, then a name and a version on each line.
func Parse(text string) (List, error) {
	list := List{LastSeen: map[string]project.SDKVersion{}}
	for i, line := range strings.Split(strings.TrimSpace(text), "\n") {
		name, written, _ := strings.Cut(strings.TrimSpace(line), "\t")
		version := project.ParseSDKVersion(written)
		switch {
		case i == 0 && name != heading:
			return List{}, fmt.Errorf("it does not start with %q", heading)
		case !version.IsKnown():
			return List{}, fmt.Errorf("line %d does not end in a tab and a version", i+1)
		case i == 0:
			list.Newest = version
		default:
			list.LastSeen[name] = version
		}
	}
	return list, nil
}

// String returns the list as a file, sorted by name.
func (l List) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s\t%s\n", heading, l.Newest)
	for _, name := range slices.Sorted(maps.Keys(l.LastSeen)) {
		fmt.Fprintf(&text, "%s\t%s\n", name, l.LastSeen[name])
	}
	return text.String()
}
