package play_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/play"
)

var update = flag.Bool("update", false, "rewrite what the files in testdata want, and docs/hud.svg")

// describe lists all that a dry run showed, but for its alarms, which the rules' fixtures cover.
func describe(result *play.Result) string {
	var out strings.Builder
	for _, line := range result.Log {
		fmt.Fprintf(&out, "log: %s\n", line)
	}
	for _, moment := range result.Moments {
		fmt.Fprintf(&out, "moment %s\n", moment.Name)
		for _, w := range moment.Widgets {
			box := fmt.Sprintf("%g,%g %gx%g", w.X, w.Y, w.Width, w.Height)
			line := fmt.Sprintf("  %s %q %s %s %s", w.Kind, w.Name, box, w.Trail[0], w.Text)
			fmt.Fprintln(&out, strings.TrimRight(line, " "))
		}
	}
	for _, gap := range result.Gaps {
		fmt.Fprintf(&out, "gap: %s\n", gap)
	}
	return out.String()
}

// Each file in testdata is a mod about one subject of the model. "want" is what playing it shows.
func TestTheModel(t *testing.T) {
	fixture.EachCase(t, func(t *testing.T, name, text string) {
		files := fixture.Parse(text)
		got := describe(files.Play(t, nil).Head.Mods[0].Play)
		if *update {
			archive := txtar.Parse([]byte(text))
			archive.Files[len(archive.Files)-1].Data = []byte(got)
			write(t, name, txtar.Format(archive))
		} else if got != files["want"] {
			t.Errorf("got:\n%s\nwant:\n%s", got, files["want"])
		}
	})
}

func write(t *testing.T, name string, content []byte) {
	t.Helper()
	if err := os.WriteFile(name, content, 0o644); err != nil {
		t.Fatal(err)
	}
}
