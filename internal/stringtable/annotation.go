package stringtable

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// AnnotationMark starts a comment that lists computed keys.
const AnnotationMark = "@stringkeys"

// MaxAnnotationKeys is how many keys one comment may yield.
const MaxAnnotationKeys = 10_000

var errTooManyKeys = fmt.Errorf("it yields more than the limit of %d keys", MaxAnnotationKeys)

// Annotation is a comment like "@stringkeys bot.state: Idle, A..C, 10..12, Reload {}".
type Annotation struct {
	Group Key
	Names []string
	// Placeholders has, for each name, the number of {} that follow it.
	Placeholders []int
}

// ParseAnnotation reads what follows the mark.
func ParseAnnotation(text string) (Annotation, error) {
	group, list, found := strings.Cut(text, ":")
	if !found {
		return Annotation{}, errors.New("it has no colon")
	}
	annotation := Annotation{Group: strings.Split(strings.TrimSpace(group), ".")}
	if !isKey(annotation.Group) {
		return Annotation{}, fmt.Errorf("%q is not a key", strings.TrimSpace(group))
	}
	for item := range strings.SplitSeq(list, ",") {
		if strings.TrimSpace(item) == "" {
			continue
		}
		written, placeholders := cutPlaceholders(item)
		names, err := expand(written)
		if err != nil {
			return Annotation{}, err
		}
		annotation.Names = append(annotation.Names, names...)
		annotation.Placeholders = append(annotation.Placeholders, slices.Repeat([]int{placeholders}, len(names))...)
		if len(annotation.Names) > MaxAnnotationKeys {
			return Annotation{}, errTooManyKeys
		}
	}
	if len(annotation.Names) == 0 {
		return Annotation{}, errors.New("nothing follows the colon")
	}
	return annotation, nil
}

// cutPlaceholders takes each {} off the end of an item, and counts them.
func cutPlaceholders(item string) (rest string, count int) {
	rest = strings.TrimSpace(item)
	for strings.HasSuffix(rest, "{}") && rest != "{}" {
		rest = strings.TrimSpace(strings.TrimSuffix(rest, "{}"))
		count++
	}
	return rest, count
}

// Keys returns the keys that the annotation stands for.
func (a Annotation) Keys() []Key {
	keys := make([]Key, len(a.Names))
	for i, name := range a.Names {
		keys[i] = slices.Concat(a.Group, strings.Split(name, "."))
	}
	return keys
}

func isKey(key Key) bool {
	return !slices.ContainsFunc(key, func(segment string) bool {
		return segment == "" || strings.ContainsFunc(segment, unicode.IsSpace)
	})
}

func expand(item string) ([]string, error) {
	from, to, isRange := strings.Cut(item, "..")
	if !isRange {
		if !isKey(strings.Split(item, ".")) {
			return nil, fmt.Errorf("%q is not a name (separate names with commas)", item)
		}
		return []string{item}, nil
	}
	from, to = strings.TrimSpace(from), strings.TrimSpace(to)
	first, firstErr := strconv.ParseInt(from, 10, 48)
	last, lastErr := strconv.ParseInt(to, 10, 48)
	name := func(n int64) string { return strconv.FormatInt(n, 10) }
	if firstErr != nil || lastErr != nil {
		if !isLetter(from) || !isLetter(to) || (from < "a") != (to < "a") {
			return nil, fmt.Errorf("%q is not a range of numbers (1..5) or of letters (A..C)", item)
		}
		first, last = int64(from[0]), int64(to[0])
		name = func(n int64) string { return string(rune(n)) }
	}
	switch {
	case last < first:
		return nil, fmt.Errorf("the range %q runs backwards", item)
	case last-first >= MaxAnnotationKeys:
		return nil, errTooManyKeys
	}
	var names []string
	for n := first; n <= last; n++ {
		names = append(names, name(n))
	}
	return names, nil
}

func isLetter(text string) bool {
	return len(text) == 1 && unicode.IsLetter(rune(text[0])) && text[0] < unicode.MaxASCII
}
