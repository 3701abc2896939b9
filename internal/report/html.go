package report

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/diff"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

var (
	//go:embed page/page.html
	pageHTML string
	//go:embed page/page.css
	pageCSS string
	//go:embed page/view.js
	viewJS string
	//go:embed page/page.js
	pageJS string
)

type (
	pageData struct {
		Title    string            `json:"title"`
		Tally    string            `json:"tally"`
		Findings []pageFinding     `json:"findings"`
		Skipped  []finding.Skipped `json:"skipped"`
		Ledger   [][]string        `json:"ledger"`
		Maps     []pageMap         `json:"maps"`
		Play     *pagePlay         `json:"play,omitempty"`
	}
	pageFinding struct {
		Rule      string           `json:"rule"`
		Severity  finding.Severity `json:"severity"`
		Place     string           `json:"place"`
		Sentences []string         `json:"sentences"`
		New       bool             `json:"new"`
		Map       string           `json:"map"`
		Object    string           `json:"object"`
	}
	pageMap struct {
		Path    string       `json:"path"`
		Name    string       `json:"name"`
		Level   string       `json:"level"`
		Objects []pageObject `json:"objects"`
	}
	pageObject struct {
		Path string `json:"path"`
		Name string `json:"name"`
		Type string `json:"type"`
		ID   *int   `json:"id,omitempty"`
		Team string `json:"team,omitempty"`
		// At is x, height and z. Front, From and each point of Outline are x and z.
		At      [3]float64   `json:"at"`
		Front   *[2]float64  `json:"front,omitempty"`
		Outline [][2]float64 `json:"outline,omitempty"`
		Links   []string     `json:"links,omitempty"`
		Change  diff.Status  `json:"change,omitempty"`
		Details []string     `json:"details,omitempty"`
		From    *[2]float64  `json:"from,omitempty"`
	}
)

// HTML returns report.html: one file that asks nothing of the network.
func (r *Report) HTML(mod *analysis.Mod, rows [][]string) []byte {
	findings := About(mod, r.Findings)
	data := pageData{Title: cmp.Or(mod.Name, "Maps"), Tally: cmp.Or(finding.Tally(findings, ""), "No problems found"), Skipped: r.Skipped,
		Ledger: rows}
	for _, f := range finding.WorstFirst(findings) {
		data.Findings = append(data.Findings, pageFinding{f.Rule, f.Severity, f.At.String(), f.Parts(), f.New && r.Changes != nil, f.Map, f.Object})
	}
	for _, m := range mod.Maps {
		data.Maps = append(data.Maps, r.pageMap(m))
	}
	data.Play = pagePlayOf(mod.Play)
	// Marshal escapes "<", so no name can end the script element. Every number is finite.
	encoded, _ := json.Marshal(data)
	script := source.ToLF(viewJS + pageJS + hudJS)
	hash := sha256.Sum256([]byte(script))
	shell := strings.NewReplacer("/*style*/", source.ToLF(pageCSS+hudCSS), "/*script*/", script, "/*hash*/", base64.StdEncoding.EncodeToString(hash[:])).Replace(source.ToLF(pageHTML))
	return bytes.Replace([]byte(shell), []byte("/*data*/"), encoded, 1)
}

func (r *Report) pageMap(m *analysis.Map) pageMap {
	var changed []diff.Object
	if r.Changes != nil {
		if index := slices.IndexFunc(r.Changes.Maps, func(change diff.Map) bool { return change.Path == m.File.Path }); index >= 0 {
			changed = slices.Concat(r.Changes.Maps[index].Gameplay, r.Changes.Maps[index].Props)
		}
	}
	changeOf, objects := map[*spatial.Object]diff.Object{}, slices.Clone(m.Objects)
	for _, change := range changed {
		if changeOf[change.Latest()] = change; change.After == nil {
			objects = append(objects, change.Before)
		}
	}
	page := pageMap{Path: m.File.Path, Name: path.Base(m.File.Path), Level: m.Level()}
	for _, object := range objects {
		if position, placed := object.Position(); placed && !object.Static {
			drawn := newPageObject(object, position)
			if change, ok := changeOf[object]; ok {
				drawn.Change, drawn.Details = change.Status(), change.Described()
				if change.Status() == diff.Changed {
					if from, ok := change.Before.Position(); ok && !from.Near(position) {
						drawn.From = new(fromAbove(from))
					}
				}
			}
			page.Objects = append(page.Objects, drawn)
		}
	}
	return page
}

func centimetres(metres float64) float64 {
	if math.IsNaN(metres) {
		return 0
	}
	return math.Round(min(max(metres, -1e9), 1e9)*100) / 100
}

func fromAbove(v spatial.Vector) [2]float64 { return [2]float64{centimetres(v[0]), centimetres(v[2])} }

func newPageObject(object *spatial.Object, position spatial.Vector) pageObject {
	drawn := pageObject{Path: object.Path, Name: object.Name, Type: object.Type, Team: object.Value.Get("Team").Str(),
		At: [3]float64{centimetres(position[0]), centimetres(position[1]), centimetres(position[2])}}
	if object.Numbered() {
		drawn.ID = &object.ID
	}
	points := object.Points()
	if axes, ok := object.Axes(); ok && spatial.IsGameplay(object.Type) {
		drawn.Front = new(fromAbove(axes[2]))
		if size, isBox := spatial.ReadVector(object.Value.Get("size")); isBox {
			for _, corner := range [][2]float64{{-0.5, -0.5}, {-0.5, 0.5}, {0.5, 0.5}, {0.5, -0.5}} {
				points = append(points, position.Plus(axes[0].Times(corner[0]*size[0])).Plus(axes[2].Times(corner[1]*size[2])))
			}
		}
	}
	for _, point := range points {
		drawn.Outline = append(drawn.Outline, fromAbove(point))
	}
	for _, link := range object.Links() {
		for _, target := range link.Targets {
			drawn.Links = append(drawn.Links, target.Text)
		}
	}
	return drawn
}
