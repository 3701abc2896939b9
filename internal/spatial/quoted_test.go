package spatial_test

import (
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

func TestAZInQuotesIsNegatedToo(t *testing.T) {
	const text = `{"objects": [{"position": {"z": "2.50"}}, {"position": {"z": "n/a"}}, {"position": null}]}`
	m, fault := spatial.Read(source.NewFile("level.json", []byte(text)))
	if fault != nil {
		t.Fatal(fault)
	}
	got := string(m.Convert(spatial.Steps{}).Bytes())
	if !strings.Contains(got, `"-2.50"`) || !strings.Contains(got, `"n/a"`) {
		t.Error(got)
	}
}
