package play

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/source"
)

// Result is what a dry run showed.
type Result struct {
	// Played is false when there is nothing but Gaps.
	Played bool
	// Gaps say what was not played or not reported, and why.
	Gaps []string
	// IsWhole is set when the match reached its end and alarms were looked for, so that none can be hidden.
	IsWhole bool
	// Stop is the one of Gaps that says why the match did not reach its end, or "".
	Stop   string
	Alarms []Alarm
	// Moments are worth a picture each: none is blank, and no two look alike.
	Moments []Moment
	// Changes are the moments that differ from the base's. CompareWith sets them.
	Changes          []Change
	Log              []string
	PeakCallsPerTick int

	// taken has the blank and repeated moments too.
	taken []Moment
}

// Moment is what the first player sees at one time.
type Moment struct {
	Name    string
	Seconds float64
	// Widgets are in the order of drawing.
	Widgets []Widget
}

// Widget is one visible widget.
type Widget struct {
	Look
	// Trail is the author's line that made it, then the lines that called that one. It may be empty.
	Trail []source.Span
}

// Look is all that decides how a widget is drawn. Lengths are in pixels of the canvas.
type Look struct {
	Name string
	// Kind is "container", "text", "image" or "button".
	Kind                         string
	X, Y, Width, Height, Padding float64
	// Fill, TextAnchor and Image are names of enum members.
	Fill       string
	Background Colour
	Text       string
	// TextSize is 0 for the game's default.
	TextSize   float64
	TextAnchor string
	Image      string
	// Ink is the colour of the text or the image.
	Ink Colour
}

// Colour is red, green, blue and opacity, each from 0 to 1.
type Colour [4]float64

// AlarmKind says what went wrong.
type AlarmKind string

// The kinds of alarm.
const (
	Crash AlarmKind = "crash"
	Loop  AlarmKind = "loop"
	Text  AlarmKind = "text"
	Leak  AlarmKind = "leak"
)

// Form tells alarms of one kind apart.
type Form string

// The forms of a Crash, and of a Text.
const (
	Caught Form = "caught"

	// UnknownText has the text as its Detail, and MissingKey the key. Undefined comes from no key that we know of.
	UnknownText Form = "text"
	MissingKey  Form = "key"
	Undefined   Form = "undefined"
)

// Alarm is something that went wrong at the same line in every variant of the match.
type Alarm struct {
	Kind AlarmKind
	Form Form
	// Detail is a crash's message, or as the Form says.
	Detail string
	// Trail is the author's line, then the lines that called it. For a loop it is the whole loop.
	Trail []source.Span
	Cause Cause
	// Counts is how many of a leak's widgets there were before the rounds, and after each.
	Counts []int
}

// Cause is the event that led to an alarm.
type Cause struct {
	// Event is the handler's name, or "" while the script loads. About names its first argument, if it has one.
	Event, About string
	Seconds      float64
}

// At returns the author's line.
func (a Alarm) At() source.Span { return a.Trail[0] }

// AlarmsOf returns the alarms of a kind.
func (r *Result) AlarmsOf(kind AlarmKind) []Alarm {
	return slices.DeleteFunc(slices.Clone(r.Alarms), func(alarm Alarm) bool { return alarm.Kind != kind })
}
