package experience_test

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/experience"
	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/output"
	"github.com/org/bf6-portal-action/internal/source"
)

func TestUpdate(t *testing.T) {
	attachment := func(id, name string, kind int, content, compiled string) string {
		return fmt.Sprintf(`{"id":%q,"filename":%q,"attachmentType":%d,`+
			`"attachmentData":{"original":%q,"compiled":%q,"extra":1.50}}`,
			id, name, kind, base64.StdEncoding.EncodeToString([]byte(content)), compiled)
	}
	document := func(script, named, renamed, compiled string) string {
		first := attachment("1", "Harbor.json", 1, named, compiled)
		second := attachment("2", "old name.json", 1, renamed, compiled)
		foreign := attachment("3", "theirs.json", 1, "theirs", "kept")
		return fmt.Sprintf(`{"name":"Mine","mutators":{"a":[1]},`+
			`"mapRotation":[{"id":"MP_Dumbo-Custom0","spatialAttachment":%s},`+
			`{"id":"MP_Abbasid-Custom0","spatialAttachment":%s},`+
			`{"id":"MP_Capstone-Custom0","spatialAttachment":%s}],"attachments":[%s,%s,%[1]s,%[2]s,%[3]s]}`,
			first, second, foreign,
			attachment("4", "a.ts", 2, script, compiled), attachment("5", "s.json", 4, "same", "kept"))
	}
	saved, problem := experience.Read(source.NewFile("e.json", []byte(document("old", "old", "old", "stale"))))
	if problem != nil {
		t.Fatal(problem)
	}
	got, unplaced := saved.Update([]byte("script"), []byte("same"), []experience.Map{
		{Name: "Cairo.json", Level: "MP_Abbasid", Content: []byte("cairo")},
		{Name: "harbor.json", Level: "MP_Dumbo", Content: []byte("harbor")},
		{Name: "Spare.json", Level: "MP_Dumbo", Content: []byte("spare")},
	})
	want := document("script", "harbor", "cairo", "")
	if string(got) != want || !slices.Equal(unplaced, []string{"Spare.json"}) {
		t.Errorf("%s\nwant:\n%s\nunplaced: %v", got, want, unplaced)
	}
}

func TestAnAttachmentsTypeIsANumberHoweverItIsWritten(t *testing.T) {
	const text = `{"mapRotation": [], "attachments": [{"attachmentType": 2.0}, {"attachmentType": "4"}]}`
	saved, problem := experience.Read(source.NewFile("e.json", []byte(text)))
	if problem != nil {
		t.Fatal(problem)
	}
	got, _ := saved.Update([]byte("script"), []byte("strings"), nil)
	if bytes.Count(got, []byte("attachmentType")) != 2 || bytes.Count(got, []byte("original")) != 2 {
		t.Errorf("%s", got)
	}
}

func TestABuildFillsAnEmptyExperience(t *testing.T) {
	built := map[string][]byte{}
	for _, file := range output.Assemble(fixture.Files{
		"src/index.ts": "export {};",
		"saved.json":   `{"mapRotation": [{"id": "MP_Dumbo-Custom0"}], "attachments": []}`,
		"Harbor.json":  `{"Portal_Dynamic": [], "Static": [{"type": "MP_Dumbo_Terrain"}]}`,
	}.Check(t, nil)).Files {
		built[path.Base(file.Path)] = file.Content
	}
	var got struct {
		Attachments []struct {
			Filename       string
			AttachmentData struct{ Original []byte }
		}
	}
	if err := json.Unmarshal(built["experience.json"], &got); err != nil || len(got.Attachments) != 3 {
		t.Fatalf("%v: %s", err, built["experience.json"])
	}
	for _, attachment := range got.Attachments {
		if !bytes.Equal(attachment.AttachmentData.Original, built[attachment.Filename]) {
			t.Errorf("%s holds %q", attachment.Filename, attachment.AttachmentData.Original)
		}
	}
}

func TestAMapThatMayBeAnOldCopyStaysOutOfTheExperience(t *testing.T) {
	const level = `{"Portal_Dynamic": [{"name": "NAME"}], "Static": [{"type": "MP_Dumbo_Terrain"}]}`
	var names []string
	for _, file := range output.Assemble(fixture.Files{
		"src/index.ts": "export {};",
		"saved.json":   `{"mapRotation": [{"id": "MP_Dumbo-Custom0"}], "attachments": []}`,
		"a/Dock.json":  strings.Replace(level, "NAME", "One", 1),
		"b/Dock.json":  strings.Replace(level, "NAME", "Two", 1),
	}.Check(t, nil)).Files {
		names = append(names, path.Base(file.Path))
		if path.Base(file.Path) == "experience.json" && bytes.Contains(file.Content, []byte("Dock")) {
			t.Errorf("the experience holds a map: %s", file.Content)
		}
	}
	for _, want := range []string{"a-Dock.json", "b-Dock.json", "experience.json"} {
		if !slices.Contains(names, want) {
			t.Errorf("the build has %v, but no %s", names, want)
		}
	}
}
