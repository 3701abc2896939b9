package report

import (
	"cmp"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"slices"
	"strings"
	"sync"

	esbuild "github.com/evanw/esbuild/pkg/api"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/bundle"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
)

//go:embed page/*.ts page/*.css page/page.html
var pageFiles embed.FS

// pageShell returns the page's text before and after its data.
var pageShell = sync.OnceValues(func() (before, after string) {
	read := bundle.From(pageFiles)
	text := func(name string) string {
		content, _ := read("page/" + name)
		return source.ToLF(content)
	}
	options := esbuild.BuildOptions{Format: esbuild.FormatIIFE, Target: esbuild.ES2022}
	script, err := bundle.Join("page/main.ts", read, options)
	if err != nil {
		panic(err) // the files are part of the program, and every test of a build joins them
	}
	hash := sha256.Sum256([]byte(script))
	parts := strings.NewReplacer(
		"/*style*/", text("page.css")+text("hud.css"),
		"/*script*/", script,
		"/*hash*/", base64.StdEncoding.EncodeToString(hash[:]),
	)
	before, after, _ = strings.Cut(parts.Replace(text("page.html")), "/*data*/")
	return before, after
})

// PreparePage starts on the part of report.html that is always the same, so that HTML need not wait for it.
func PreparePage() { go pageShell() }

// pageData is what page/data.ts describes.
type pageData struct {
	Title     string        `json:"title"`
	Ready     bool          `json:"ready"`
	Verdict   string        `json:"verdict"`
	Tally     string        `json:"tally"`
	Sizes     []pageSize    `json:"sizes,omitempty"`
	MoreSizes *moreSizes    `json:"moreSizes,omitempty"`
	Findings  []pageFinding `json:"findings,omitempty"`
	Fixed     []pageFinding `json:"fixed,omitempty"`
	Skipped   []string      `json:"skipped,omitempty"`
	Changes   *pageChanges  `json:"changes,omitempty"`
	Ledger    [][]string    `json:"ledger"`
	Maps      []pageMap     `json:"maps,omitempty"`
	Play      *pagePlay     `json:"play,omitempty"`
}

// HTML returns a mod's report.html: one file that asks nothing of the network.
func (r *Report) HTML(mod *analysis.Mod, ledger [][]string) []byte {
	own := r.narrowedTo(mod)
	data := pageData{
		Title: cmp.Or(mod.Name, "Maps"), Ready: r.IsReady(mod), Verdict: r.VerdictOf(mod),
		Tally:    own.tally(r.IsReady(mod)),
		Findings: own.pageFindings(own.Findings), Fixed: own.pageFindings(own.Fixed),
		Skipped: r.allSkippedLines(), Changes: r.pageChanges(mod), Ledger: ledger, Play: pagePlayOf(mod.Play),
	}
	data.Sizes, data.MoreSizes = r.pageSizes(mod)
	for _, m := range mod.Maps {
		data.Maps = append(data.Maps, r.pageMap(m))
	}
	// Marshal escapes "<", so no name can end the script element. Every number is finite.
	encoded, _ := json.Marshal(data)
	before, after := pageShell()
	return slices.Concat([]byte(before), encoded, []byte(after))
}

// narrowedTo returns the report with only the findings about one mod.
func (r *Report) narrowedTo(mod *analysis.Mod) *Report {
	own := *r
	own.Findings, own.Fixed = About(mod, r.Findings), nil
	if old := r.inBase(mod); old != nil {
		own.Fixed = About(old, r.Fixed)
	}
	return &own
}

type pageFinding struct {
	Rule      string           `json:"rule"`
	Severity  finding.Severity `json:"severity"`
	Place     string           `json:"place"`
	Sentences []string         `json:"sentences"`
	New       bool             `json:"new"`
	Excerpt   *excerpt         `json:"excerpt,omitempty"`
	Map       string           `json:"map"`
	Object    string           `json:"object"`
}

func (r *Report) pageFindings(findings []finding.Finding) []pageFinding {
	var all []pageFinding
	for _, f := range finding.WorstFirst(findings) {
		one := pageFinding{
			Rule: f.Rule, Severity: f.Severity, Place: f.At.String(), Sentences: f.Parts(),
			New: f.New && r.Changes != nil, Map: f.Map, Object: f.Object,
		}
		// An object is better seen on the map than in its JSON.
		if f.At.End > 0 && f.Object == "" {
			one.Excerpt = new(excerptOf(f.At))
		}
		all = append(all, one)
	}
	return all
}

type pageSize struct {
	File     string  `json:"file"`
	Amount   string  `json:"amount"`
	Change   string  `json:"change"`
	Share    string  `json:"share"`
	Fullness float64 `json:"fullness"`
	Goes     string  `json:"goes"`
}

type moreSizes struct {
	Summary string     `json:"summary"`
	Sizes   []pageSize `json:"sizes"`
}

func (r *Report) pageSizes(mod *analysis.Mod) ([]pageSize, *moreSizes) {
	const openRows = 3
	kept, rest := telling(r.sizesOf(mod), openRows)
	if len(rest) == 0 {
		return pageRows(kept), nil
	}
	return pageRows(kept), &moreSizes{describeRest(rest), pageRows(rest)}
}

func pageRows(sizes []size) []pageSize {
	var rows []pageSize
	for _, s := range sizes {
		rows = append(rows, pageSize{s.File, s.amount(), s.change(), s.share(), s.fullness(), s.Goes})
	}
	return rows
}
