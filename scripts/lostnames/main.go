// Command lostnames refreshes the list of names that older typings of the SDK have and the newest lack.
package main

import (
	"errors"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/lostnames"
	"github.com/org/bf6-portal-action/internal/project"
)

const usage = "usage: go run ./scripts/lostnames LIST TYPINGS TYPINGS..."

func main() {
	log.SetFlags(0)
	if len(os.Args) < 4 {
		log.Fatal(usage)
	}
	if err := refresh(os.Args[1], os.Args[2:]); err != nil {
		log.Fatal(err)
	}
}

// refresh keeps what the list has already, unless the newest typings have it again.
// So nobody needs a copy of every version that there ever was.
func refresh(listPath string, typingsPaths []string) error {
	list, err := readList(listPath)
	if err != nil {
		return err
	}
	var all []*typings
	for _, path := range typingsPaths {
		one, err := readTypings(path)
		if err != nil {
			return err
		}
		all = append(all, one)
	}
	slices.SortStableFunc(all, func(a, b *typings) int { return a.version.Compare(b.version) })
	newest := all[len(all)-1]
	if newest.version == all[0].version {
		return fmt.Errorf("all of these typings are version %s; name an older or a newer one too", newest.version)
	}
	if newest.version.Compare(list.Newest) < 0 {
		return fmt.Errorf("%s was made with version %s; name typings that are at least as new", listPath, list.Newest)
	}
	list.Newest = newest.version
	for _, older := range all {
		for name := range older.names {
			if older.version.Compare(list.LastSeen[name]) > 0 {
				list.LastSeen[name] = older.version
			}
		}
	}
	for name := range newest.names {
		delete(list.LastSeen, name)
	}
	// A lost enum stands for its members.
	maps.DeleteFunc(list.LastSeen, func(name string, _ project.SDKVersion) bool {
		parent, _, isMember := strings.Cut(name, ".")
		return isMember && !newest.names[parent]
	})
	return os.WriteFile(listPath, []byte(list.String()), 0o644)
}

func readList(path string) (lostnames.List, error) {
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return lostnames.List{LastSeen: map[string]project.SDKVersion{}}, nil
	}
	if err != nil {
		return lostnames.List{}, err
	}
	list, err := lostnames.Parse(string(text))
	if err != nil {
		return list, fmt.Errorf("%s is not a list of lost names, and was left alone: %w", path, err)
	}
	return list, nil
}
