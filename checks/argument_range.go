package checks

import (
	"fmt"
	"math"
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
	"github.com/org/bf6-portal-action/internal/source"
)

var argumentRange = rule{
	id: "argument-range", severity: finding.Warning,
	summary: "A constant is outside the range that a function of mod takes.",
	doc: "The ranges are: a player's maximum health 1 to 500, the redeploy time 0 to 60, " +
		"a vehicle's health multiplier over 0 and up to 4, " +
		"the column of SetScoreboardSorting with two arguments 0 to 4, " +
		"and each part of a colour 0 to 1. Constants are followed across files. " +
		"A value that the code tests or changes first is not reported.",
	visit: visitors{tsgo.KindCallExpression: checkRanges, tsgo.KindPropertyAssignment: checkParseUIColour},
}

// limit is the range of some arguments of a function.
type limit struct {
	// positions count from 0. If arguments is set, the limit holds only for a call with so many.
	positions []int
	arguments int
	what      string
	low, high float64
	// aboveLow is set when low itself is out of range.
	aboveLow bool
	// isColour is set for a vector, each part of which has the range.
	isColour bool
}

func colourAt(positions ...int) limit {
	return limit{positions: positions, what: "each part of a colour", low: 0, high: 1, isColour: true}
}

var limits = map[string]limit{
	"SetPlayerMaxHealth":            {positions: []int{1}, what: "a maximum health", low: 1, high: 500},
	"SetRedeployTime":               {positions: []int{1}, what: "a redeploy time", low: 0, high: 60},
	"SetVehicleMaxHealthMultiplier": {positions: []int{1}, what: "a health multiplier", high: 4, aboveLow: true},
	"SetScoreboardSorting":          {positions: []int{0}, arguments: 2, what: "a column", low: 0, high: 4},

	"AddUIButton":              colourAt(7, 11, 13, 15, 17, 19),
	"AddUIContainer":           colourAt(7),
	"AddUIIcon":                colourAt(3),
	"AddUIImage":               colourAt(7, 11),
	"AddUIText":                colourAt(7, 12),
	"SetUIButtonColorBase":     colourAt(1),
	"SetUIButtonColorDisabled": colourAt(1),
	"SetUIButtonColorFocused":  colourAt(1),
	"SetUIButtonColorHover":    colourAt(1),
	"SetUIButtonColorPressed":  colourAt(1),
	"SetUIImageColor":          colourAt(1),
	"SetUITextColor":           colourAt(1),
	"SetUIWidgetBgColor":       colourAt(1),
	"SetVFXColor":              colourAt(1),
	"SetWorldIconColor":        colourAt(1),
}

// parseUIColours are the properties that modlib's ParseUI hands on as colours.
var parseUIColours = []string{
	"bgColor", "textColor", "imageColor",
	"buttonColorBase", "buttonColorDisabled", "buttonColorPressed", "buttonColorHover", "buttonColorFocused",
}

func hasLimit(function string) bool {
	_, found := limits[function]
	return found
}

func (l limit) excludes(number uses.Number) bool {
	value := number.Value
	return !math.IsInf(value, 0) && (value < l.low || value > l.high || l.aboveLow && value == l.low)
}

func (l limit) String() string {
	if l.aboveLow {
		return fmt.Sprintf("over %g and up to %g", l.low, l.high)
	}
	return fmt.Sprintf("from %g to %g", l.low, l.high)
}

func checkRanges(in *inspection, call *tsgo.Node) {
	function := in.code.apiCalled(call, hasLimit)
	limit, arguments := limits[function], call.Arguments()
	if limit.arguments != 0 && limit.arguments != len(arguments) {
		return
	}
	for i, argument := range arguments {
		switch {
		case argument.Kind == tsgo.KindSpreadElement:
			return
		case !slices.Contains(limit.positions, i):
		case limit.isColour:
			checkColour(in, argument)
		default:
			checkNumber(in, function, limit, argument)
		}
	}
}

func checkNumber(in *inspection, function string, limit limit, argument *tsgo.Node) {
	for _, number := range where(in.code.Tracer.Numbers(argument), limit.excludes) {
		in.report(finding.Finding{
			At: number.At, Subject: fmt.Sprint(function, number.Value),
			Headline: fmt.Sprintf("mod.%s takes %s %s, and gets %s.", function, limit.what, limit, numberText(number)),
			Effect:   "The game may ignore the call, or use another number.",
			Advice:   "Use a number in that range.",
			Related:  elsewhere(number.At, finding.Place{Lead: "The number is written at", At: number.Written}),
		})
	}
}

func checkParseUIColour(in *inspection, property *tsgo.Node) {
	if !slices.Contains(parseUIColours, finalName(property.Name())) {
		return
	}
	call := tsgo.FindAncestor(property, tsgo.IsCallOrNewExpression)
	if call != nil && finalName(call.Expression()) == "ParseUI" {
		checkColour(in, property.Initializer())
	}
}

// checkColour reports a colour where it is made, once however often it is used.
func checkColour(in *inspection, colour *tsgo.Node) {
	limit := colourAt()
	used := finding.Place{Lead: "It is used as a colour at", At: in.code.Span(colour)}
	for _, made := range madeAt(in.code, colour) {
		for _, number := range where(made.Numbers, limit.excludes) {
			whole := wholeColour(in.code.Span(made.Call), number.At)
			in.reportOnce(causeAt(whole), finding.Finding{
				At: number.At, Subject: oneLine(whole),
				Headline: fmt.Sprintf("%s goes %s, and this one is %s.", limit.what, limit, numberText(number)),
				Effect:   "Players may see another colour than you meant.",
				Advice:   "If these are numbers from 0 to 255, divide each by 255.",
				Related:  elsewhere(number.At, used),
			})
		}
	}
}

// madeAt returns the calls of mod.CreateVector, and the lists that ParseUI takes in their place, that make a colour.
func madeAt(c *code, colour *tsgo.Node) []uses.Vector {
	vectors := c.Tracer.Vectors(colour)
	for _, list := range where(c.sourcesOf(colour), isList) {
		made := uses.Vector{Call: list}
		for _, part := range list.Elements() {
			made.Numbers = append(made.Numbers, c.Tracer.Numbers(part)...)
		}
		vectors = append(vectors, made)
	}
	return vectors
}

func isList(node *tsgo.Node) bool { return node.Kind == tsgo.KindArrayLiteralExpression }

// wholeColour returns the code that has all parts of a colour: where it is made, or the line that supplies the parts.
func wholeColour(made, part source.Span) source.Span {
	if made.File == part.File && made.Start <= part.Start && part.End <= made.End {
		return made
	}
	return part.File.LineSpan(part.Line())
}

func numberText(number uses.Number) string { return tsgo.NumberLiteral(number.Value).Text }

// elsewhere returns a place, unless it is on the finding's own line.
func elsewhere(at source.Span, place finding.Place) []finding.Place {
	if place.At.File == at.File && place.At.Line() == at.Line() {
		return nil
	}
	return []finding.Place{place}
}
