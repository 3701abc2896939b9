package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// size is a row of the table of files to upload.
type size struct {
	// Mod is "" for the maps of no mod.
	Mod, File    string
	Bytes, Limit int
	// Before is the size in the base, or -1 for a new file. Without a base it equals Bytes.
	Before int
	// Goes says where the file goes on Portal's page.
	Goes string
}

func (r *Report) sizesOf(mod *analysis.Mod) []size {
	before := map[string]int{}
	if old := r.inBase(mod); old != nil {
		for _, upload := range old.Uploads() {
			before[upload.Path] = len(upload.Content)
		}
	}
	var sizes []size
	for _, upload := range mod.Uploads() {
		s := size{
			Mod: mod.Name, File: upload.Path, Bytes: len(upload.Content), Limit: upload.Limit, Goes: goes(mod, upload),
		}
		switch old, existed := before[upload.Path]; {
		case existed:
			s.Before = old
		case r.Base != nil:
			s.Before = -1
		default:
			s.Before = s.Bytes
		}
		sizes = append(sizes, s)
	}
	return sizes
}

const (
	scriptGoes  = "Script, as the script"
	stringsGoes = "Script, as the strings"
	mapsGo      = "Map Rotation, each attached to its map"
)

func goes(mod *analysis.Mod, upload analysis.Upload) string {
	switch {
	case upload.Path == analysis.ScriptName:
		return scriptGoes
	case upload.Path == analysis.StringsName && len(mod.Strings.Root.Children) == 0:
		return "nowhere: it holds no text"
	case upload.Path == analysis.StringsName:
		return stringsGoes
	case upload.Map.Level() == "":
		return "Map Rotation, attached to its map"
	}
	return "Map Rotation, attached to " + upload.Map.Level()
}

func kib(bytes int) string { return fmt.Sprintf("%.1f KiB", float64(bytes)/1024) }

func (s size) amount() string { return kib(max(s.Bytes, 52)) } // nothing shows as 0.0

// change returns "+4.9 KiB", "new", or "" for none.
func (s size) change() string {
	difference := s.Bytes - s.Before
	switch {
	case s.Before < 0:
		return "new"
	case difference == 0:
		return ""
	case math.Abs(float64(difference)) < 52:
		return fmt.Sprintf("%+d B", difference)
	}
	return fmt.Sprintf("%+.1f KiB", float64(difference)/1024)
}

// share returns "12% of 1 MiB", or "" where no limit is known.
func (s size) share() string {
	if s.Limit == 0 {
		return ""
	}
	percent := fmt.Sprintf("%.0f%%", math.Floor(100*s.fullness()))
	if s.fullness() < 0.01 {
		percent = "under 1%"
	}
	return fmt.Sprintf("%s of %d MiB", percent, s.Limit>>20)
}

func (s size) fullness() float64 {
	if s.Limit == 0 {
		return 0
	}
	return float64(s.Bytes) / float64(s.Limit)
}

// telling keeps, in their order, the rows that say the most: changed files, files near their limit, and then
// the script and strings. It returns the others too.
func telling(sizes []size, most int) (kept, rest []size) {
	if len(sizes) <= most+1 {
		return sizes, nil
	}
	ranked := slices.Clone(sizes)
	slices.SortStableFunc(ranked, func(a, b size) int { return b.interest() - a.interest() })
	for _, s := range sizes {
		if slices.Contains(ranked[:most], s) {
			kept = append(kept, s)
		} else {
			rest = append(rest, s)
		}
	}
	return kept, rest
}

func (s size) interest() int {
	interest := int(100 * s.fullness())
	if s.File == analysis.ScriptName || s.File == analysis.StringsName {
		interest += 100
	}
	if s.Before != s.Bytes {
		interest += 1000
	}
	if s.fullness() > 0.9 {
		interest += 10000
	}
	return interest
}

// describeRest sums up the rows that a table has no room for.
func describeRest(rest []size) string {
	largest := slices.MaxFunc(rest, func(a, b size) int { return a.Bytes - b.Bytes })
	noun := "more map"
	isNoMap := func(s size) bool { return s.File == analysis.ScriptName || s.File == analysis.StringsName }
	if slices.ContainsFunc(rest, isNoMap) {
		noun = "more file"
	}
	return spelling.Count(len(rest), noun) + ", of up to " + largest.amount()
}
