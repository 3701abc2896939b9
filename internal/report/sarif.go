package report

import (
	"net/url"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/source"
)

type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		Invocations []sarifInvocation `json:"invocations"`
		ColumnKind  string            `json:"columnKind"`
		Results     []sarifResult     `json:"results"`
	}
	sarifDriver struct {
		Name           string      `json:"name"`
		Version        string      `json:"version"`
		InformationURI string      `json:"informationUri"`
		Rules          []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID                   string     `json:"id"`
		ShortDescription     sarifText  `json:"shortDescription"`
		FullDescription      sarifText  `json:"fullDescription"`
		Help                 sarifText  `json:"help"`
		DefaultConfiguration sarifLevel `json:"defaultConfiguration"`
	}
	sarifLevel struct {
		Level string `json:"level"`
	}
	sarifText struct {
		Text string `json:"text"`
	}
	sarifInvocation struct {
		ExecutionSuccessful bool        `json:"executionSuccessful"`
		Notifications       []sarifNote `json:"toolExecutionNotifications,omitempty"`
	}
	sarifNote struct {
		sarifLevel
		Message sarifText `json:"message"`
	}
	sarifResult struct {
		RuleID    string `json:"ruleId"`
		RuleIndex int    `json:"ruleIndex"`
		sarifNote
		Locations           []sarifLocation   `json:"locations"`
		RelatedLocations    []sarifLocation   `json:"relatedLocations,omitempty"`
		PartialFingerprints map[string]string `json:"partialFingerprints"`
		BaselineState       string            `json:"baselineState,omitempty"`
	}
	sarifLocation struct {
		PhysicalLocation struct {
			ArtifactLocation struct {
				URI string `json:"uri"`
			} `json:"artifactLocation"`
			Region sarifRegion `json:"region"`
		} `json:"physicalLocation"`
	}
	sarifRegion struct {
		StartLine   int `json:"startLine"`
		StartColumn int `json:"startColumn"`
		EndLine     int `json:"endLine"`
		EndColumn   int `json:"endColumn"`
	}
)

var sarifLevels = map[finding.Severity]sarifLevel{
	finding.Error: {"error"}, finding.Warning: {"warning"}, finding.Notice: {"note"},
}

// In a SARIF message, brackets make a link.
var sarifEscapes = strings.NewReplacer("[", `\[`, "]", `\]`)

// SARIF returns the report as SARIF 2.1.0. Paths start at the repository's root, as code scanning needs.
func (r *Report) SARIF(rules []finding.Rule, version string) []byte {
	run := sarifRun{
		ColumnKind: "unicodeCodePoints", Results: []sarifResult{},
		Invocations: []sarifInvocation{{ExecutionSuccessful: true}},
	}
	run.Tool.Driver = sarifDriver{
		Name: "bf6portal", Version: version, InformationURI: "https://github.com/org/bf6-portal-action",
	}
	indexOf := map[string]int{}
	for i, rule := range rules {
		indexOf[rule.ID] = i
		doc := sarifText{rule.Doc}
		described := sarifRule{rule.ID, sarifText{rule.Summary}, doc, doc, sarifLevels[rule.Severity]}
		run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, described)
	}
	for _, skipped := range r.Skipped {
		text := sarifText{sarifEscapes.Replace("Skipped " + skipped.Check + ": " + skipped.Reason)}
		note := sarifNote{sarifLevels[finding.Notice], text}
		run.Invocations[0].Notifications = append(run.Invocations[0].Notifications, note)
	}
	for _, f := range r.Findings {
		result := sarifResult{
			RuleID: f.Rule, RuleIndex: indexOf[f.Rule],
			sarifNote: sarifNote{sarifLevels[f.Severity], sarifText{sarifEscapes.Replace(f.Message())}},
			Locations: r.sarifLocations(f.At), PartialFingerprints: map[string]string{"bf6portal/v1": f.Fingerprint},
		}
		for _, place := range f.Related {
			result.RelatedLocations = append(result.RelatedLocations, r.sarifLocations(place.At)...)
		}
		switch {
		case r.Changes == nil:
		case f.New:
			result.BaselineState = "new"
		default:
			result.BaselineState = "unchanged"
		}
		run.Results = append(run.Results, result)
	}
	return encode(sarifLog{"https://json.schemastore.org/sarif-2.1.0.json", "2.1.0", []sarifRun{run}})
}

func (r *Report) sarifLocations(at source.Span) []sarifLocation {
	var location sarifLocation
	place := rangeOf(at)
	location.PhysicalLocation.ArtifactLocation.URI = EscapePath(r.Head.Project.Tree.InRepository(place.File))
	location.PhysicalLocation.Region = sarifRegion{place.Line, place.Column, place.EndLine, place.EndColumn}
	return []sarifLocation{location}
}

// EscapePath returns a path as part of a URL that is safe in Markdown too.
func EscapePath(path string) string {
	return strings.NewReplacer("%2F", "/", "+", "%20").Replace(url.QueryEscape(path))
}
