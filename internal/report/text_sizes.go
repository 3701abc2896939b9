package report

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/spelling"
)

const (
	// modsInFull is how many mods get a table each. With more, each gets a row.
	modsInFull  = 3
	rowsPerMod  = 5
	pageHeading = "On Portal's page"
)

// sizesText lists the files to upload. After a build it says where each is, and where it goes.
func (r *Report) sizesText(style Style) string {
	parts := r.Head.Parts()
	if len(parts) > modsInFull {
		return r.modsText(style)
	}
	var out strings.Builder
	for _, mod := range parts {
		sizes, rest := telling(r.sizesOf(mod), rowsPerMod)
		var rows [][]string
		for _, s := range sizes {
			rows = append(rows, style.withPlace([]string{s.File, s.amount(), s.change(), s.share()}, s.Goes))
		}
		if len(rest) > 0 {
			rows = append(rows, style.withPlace([]string{describeRest(rest), "", "", ""}, mapsGo))
		}
		if heading := r.modHeading(style, mod); len(rows) > 0 || style.Out != "" {
			out.WriteString(style.line("", heading) + table(rows))
		}
	}
	return out.String()
}

func (r *Report) modHeading(style Style, mod *analysis.Mod) string {
	heading := cmp.Or(mod.Name, "Maps of no mod")
	if style.Out != "" {
		heading = "Wrote " + filepath.Join(style.Out, mod.Name)
	}
	if len(r.Head.Parts()) > 1 {
		heading += " (" + r.VerdictOf(mod) + ")"
	}
	if style.Out != "" && r.IsReady(mod) {
		return heading + ". " + pageHeading + ", each file goes to:"
	}
	return heading + ":"
}

func (s Style) withPlace(cells []string, goes string) []string {
	if s.Out == "" {
		return cells
	}
	return append(cells, "-> "+goes)
}

func (r *Report) modsText(style Style) string {
	var rows [][]string
	for _, mod := range r.Head.Parts() {
		row := []string{cmp.Or(mod.Name, "maps"), "", "", "", "", r.VerdictOf(mod)}
		maps := 0
		for _, s := range r.sizesOf(mod) {
			switch s.File {
			case analysis.ScriptName:
				row[1], row[2], row[3] = s.amount(), s.change(), s.share()
			case analysis.StringsName:
			default:
				maps++
				row[4] = spelling.Count(maps, "map")
			}
		}
		rows = append(rows, row)
	}
	if style.Out == "" {
		return table(rows)
	}
	return style.line("", "Wrote a folder for each mod in "+style.Out+":") + table(rows) +
		style.line("", pageHeading+", Script.ts and Strings.json go to Script, and the maps to "+mapsGo+".")
}

// table lines up cells in indented columns, with the sizes of the second to the right, and drops empty columns.
func table(rows [][]string) string {
	if len(rows) == 0 {
		return ""
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var out strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			switch {
			case widths[i] == 0:
			case i == 1:
				line += fmt.Sprintf("  %*s", widths[i], cell)
			default:
				line += fmt.Sprintf("  %-*s", widths[i], cell)
			}
		}
		out.WriteString(Printable(strings.TrimRight(line, " ")) + "\n")
	}
	return out.String()
}
