package report

import (
	"bytes"
	"encoding/json"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
)

type jsonReport struct {
	Findings []jsonFinding     `json:"findings"`
	Fixed    []jsonFinding     `json:"fixed"`
	Mods     []jsonMod         `json:"mods"`
	Skipped  []finding.Skipped `json:"skipped"`
}

type jsonFinding struct {
	Rule     string           `json:"rule"`
	Severity finding.Severity `json:"severity"`
	jsonRange
	Message string     `json:"message"`
	New     bool       `json:"new"`
	Related *jsonRange `json:"related,omitempty"`
	Fix     *jsonEdit  `json:"fix,omitempty"`
}

type jsonRange struct {
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
}

type jsonEdit struct {
	jsonRange
	Text string `json:"text"`
}

type jsonMod struct {
	Name  string    `json:"name"`
	Entry string    `json:"entry"`
	Maps  []string  `json:"maps"`
	Play  *jsonPlay `json:"play,omitempty"`
	Ready bool      `json:"ready"`
}

func rangeOf(at source.Span) jsonRange {
	end := at.File.Span(at.End, at.End)
	return jsonRange{at.File.Path, at.Line(), at.Column(), end.Line(), end.Column()}
}

func jsonFindings(findings []finding.Finding) []jsonFinding {
	all := []jsonFinding{}
	for _, f := range findings {
		one := jsonFinding{
			Rule: f.Rule, Severity: f.Severity, jsonRange: rangeOf(f.At), Message: f.Message(), New: f.New,
		}
		if len(f.Related) > 0 {
			one.Related = new(rangeOf(f.Related[0].At))
		}
		if f.HasLineFix() {
			one.Fix = &jsonEdit{rangeOf(f.Fix.At), f.Fix.Text}
		}
		all = append(all, one)
	}
	return all
}

// JSON returns the report as one object.
func (r *Report) JSON() []byte {
	document := jsonReport{
		Findings: jsonFindings(r.Findings), Fixed: jsonFindings(r.Fixed),
		Mods: []jsonMod{}, Skipped: append([]finding.Skipped{}, r.Skipped...),
	}
	for _, mod := range r.Head.Mods {
		document.Mods = append(document.Mods, jsonMod{
			Name: mod.Name, Entry: mod.Entry, Maps: append([]string{}, mod.MapFiles...), Ready: r.IsReady(mod),
			Play: jsonPlayOf(mod.Play),
		})
	}
	return encode(document)
}

func encode[T jsonReport | sarifLog](document T) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	_ = encoder.Encode(document) // these types hold nothing that fails to encode
	return out.Bytes()
}
