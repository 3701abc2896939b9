package spatial

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// BadCoordinate returns the place of the object's first coordinate that is written and is no number.
func (o *Object) BadCoordinate() (source.Span, bool) {
	for _, member := range o.Value.Members() {
		var vectors []*jsondoc.Value
		switch {
		case strings.EqualFold(member.Key, "points"):
			vectors = member.Elements()
		case strings.EqualFold(member.Key, "position") || slices.Contains(AxisKeys[:], member.Key):
			vectors = []*jsondoc.Value{member}
		}
		for _, vector := range vectors {
			if bad := badAxis(vector); bad != nil {
				return bad.Span(o.file), true
			}
		}
	}
	return source.Span{}, false
}

func badAxis(vector *jsondoc.Value) *jsondoc.Value {
	for axis := range axisNames {
		if written := coordinate(vector, axis); written != nil && !written.Is(jsondoc.Number) {
			if _, ok := written.Numeric(); !ok {
				return written
			}
		}
	}
	return nil
}

// BadID returns the place of an ObjId that is no whole number. An exporter may write null or "" for none.
func (o *Object) BadID() (source.Span, bool) {
	if o.HasID {
		return source.Span{}, false
	}
	written := o.Value.GetFold("ObjId")
	return o.At("ObjId"), written.Is(jsondoc.Number) || written.Str() != ""
}

// BadType returns the place of a type that would be a gameplay type, but for wide letters or marks around it.
func (o *Object) BadType() (source.Span, bool) {
	isStray := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	meant := strings.TrimFunc(norm.NFKC.String(o.Type), isStray)
	if meant == o.Type || !IsGameplay(meant) {
		return source.Span{}, false
	}
	return o.At("type"), true
}
