package spatial_test

import (
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

func TestAZInQuotesIsNegatedToo(t *testing.T) {
	const text = `{"objects": [{"position": {"z": "2.50"}}, {"position": {"z": "n/a"}}, {"position": null},
		{"position": {"z": "+3"}}]}`
	m, fault := spatial.Read(source.NewFile("level.json", []byte(text)))
	if fault != nil {
		t.Fatal(fault)
	}
	got := string(m.Convert(spatial.Steps{}).Bytes())
	if !strings.Contains(got, `"-2.50"`) || !strings.Contains(got, `"n/a"`) || !strings.Contains(got, `"-3"`) {
		t.Error(got)
	}
}

func TestNumbersInQuotesAreRead(t *testing.T) {
	read := func(text string) *spatial.Object {
		m, fault := spatial.Read(source.NewFile("level.json", []byte(`{"objects": [`+text+`]}`)))
		if fault != nil {
			t.Fatal(fault)
		}
		return m.Objects[0]
	}
	quoted := read(`{"height": "4", "position": {"x": "1.5", "y": 2, "z": "-3"}}`)
	if position, _ := quoted.Position(); position != (spatial.Vector{1.5, 2, -3}) {
		t.Error(position)
	}
	if !spatial.Equal(quoted.Value, read(`{"height": 4.0, "position": {"x": 1.5, "y": 2, "z": -3}}`).Value) {
		t.Error("quotes count as a change")
	}
}
