package report

import (
	"cmp"
	"strings"

	"github.com/org/bf6-portal-action/internal/play"
	"github.com/org/bf6-portal-action/internal/spelling"
)

type jsonPlay struct {
	Moments          []jsonMoment `json:"moments"`
	Log              []string     `json:"log"`
	PeakCallsPerTick int          `json:"peakCallsPerTick"`
}

type jsonMoment struct {
	Name    string       `json:"name"`
	Seconds float64      `json:"seconds"`
	Widgets []jsonWidget `json:"widgets"`
}

type jsonWidget struct {
	Name   string  `json:"name"`
	Kind   string  `json:"kind"`
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
	Text   string  `json:"text,omitempty"`
	File   string  `json:"file,omitempty"`
	Line   int     `json:"line,omitempty"`
	// CalledFrom helps where one function makes every widget.
	CalledFrom []string `json:"calledFrom,omitempty"`
}

// jsonPlayOf returns nil for a mod that was not played.
func jsonPlayOf(result *play.Result) *jsonPlay {
	if result == nil || !result.Played {
		return nil
	}
	all := &jsonPlay{[]jsonMoment{}, append([]string{}, result.Log...), result.PeakCallsPerTick}
	for _, moment := range result.Moments {
		all.Moments = append(all.Moments, jsonMoment{moment.Name, moment.Seconds, jsonWidgets(moment)})
	}
	return all
}

func jsonWidgets(moment play.Moment) []jsonWidget {
	const maxCallers = 2
	widgets := []jsonWidget{}
	for _, w := range moment.Widgets {
		one := jsonWidget{Name: w.Name, Kind: w.Kind, X: w.X, Y: w.Y, Width: w.Width, Height: w.Height, Text: w.Text}
		if len(w.Trail) > 0 {
			one.File, one.Line = w.Trail[0].File.Path, w.Trail[0].Line()
			for _, caller := range w.Trail[1:min(len(w.Trail), 1+maxCallers)] {
				one.CalledFrom = append(one.CalledFrom, caller.String())
			}
		}
		widgets = append(widgets, one)
	}
	return widgets
}

type pagePlay struct {
	Moments          []pageMoment `json:"moments"`
	Log              []string     `json:"log"`
	PeakCallsPerTick int          `json:"peakCallsPerTick"`
	Caveat           string       `json:"caveat"`
}

type pageMoment struct {
	Name    string      `json:"name"`
	Seconds float64     `json:"seconds"`
	Now     pagePicture `json:"now"`
	// Before is set when the base's looks different.
	Before *pagePicture `json:"before,omitempty"`
}

type pagePicture struct {
	SVG     string       `json:"svg"`
	Widgets []jsonWidget `json:"widgets"`
}

func pictureOf(moment play.Moment) pagePicture {
	return pagePicture{string(moment.SVG()), jsonWidgets(moment)}
}

// pagePlayOf returns the HUD tab's data, or nil for a mod that was not played.
func pagePlayOf(result *play.Result) *pagePlay {
	if result == nil || !result.Played {
		return nil
	}
	page := &pagePlay{[]pageMoment{}, append([]string{}, result.Log...), result.PeakCallsPerTick, play.Caveat}
	indexOf := map[string]int{}
	add := func(moment play.Moment) {
		if _, ok := indexOf[moment.Name]; !ok {
			indexOf[moment.Name] = len(page.Moments)
			shown := pageMoment{Name: moment.Name, Seconds: moment.Seconds, Now: pictureOf(moment)}
			page.Moments = append(page.Moments, shown)
		}
	}
	for _, moment := range result.Moments {
		add(moment)
	}
	for _, change := range result.Changes {
		add(change.After)
		page.Moments[indexOf[change.After.Name]].Before = new(pictureOf(change.Before))
	}
	return page
}

// hudChanges says at which moments each mod's HUD looks different from the base's.
func (m *markdown) hudChanges() {
	const maxMoments = 10
	var lines []string
	for _, mod := range m.report.Head.Mods {
		if mod.Play == nil || len(mod.Play.Changes) == 0 {
			continue
		}
		var names []string
		for _, change := range mod.Play.Changes {
			names = append(names, code(change.After.Name))
		}
		subject := "The HUD"
		if len(m.report.Head.Mods) > 1 {
			subject += " of " + code(mod.Name)
		}
		lines = append(lines, subject+" changed at "+spelling.List(names, maxMoments)+".")
	}
	if len(lines) > 0 {
		shown := strings.Join(lines[:min(len(lines), max(m.most, 1))], " ")
		m.line("\n🖼️ %s The HUD tab of report.html shows it before and after.", shown)
	}
}

// stoppedMatches says which dry runs did not finish, so that a clean verdict is not taken for their word.
func (m *markdown) stoppedMatches() {
	var names []string
	reason := ""
	for _, mod := range m.report.Head.Mods {
		if mod.Play != nil && mod.Play.Stop != "" {
			names, reason = append(names, code(mod.Name)), cmp.Or(reason, mod.Play.Stop)
		}
	}
	if len(names) > 0 {
		m.line("\n⏸️ For %s, %s", spelling.List(names, 3), EscapeMarkdown(spelling.Shorten(reason, maxPart)))
	}
}
