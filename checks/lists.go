package checks

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// groupBy sorts items into groups, which keep the order in which their first members came.
func groupBy[T any, K comparable](items []T, key func(T) K) [][]T {
	var groups [][]T
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, seen := index[k]; !seen {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return groups
}

func each[T, R any](items []T, convert func(T) R) []R {
	converted := make([]R, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func first[T any](items []T) T { return items[0] }

func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

func paths(objects []*spatial.Object) []string {
	return each(objects, func(o *spatial.Object) string { return o.Path })
}

func quoted(names []string) []string { return each(names, spelling.Quote) }

// few names at most three things, and counts the rest.
func few(names []string) string { return spelling.List(names, 3) }
