// Package experience puts a build into an experience that was exported from Portal's page.
package experience

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// The values of attachmentType.
const (
	mapType     = "1"
	scriptType  = "2"
	stringsType = "4"
)

// Experience is a saved experience.
type Experience struct {
	File     *source.File
	document *jsondoc.Value
}

// Map is a converted map.
type Map struct {
	Name, Level string
	Content     []byte
}

// Read parses a saved experience.
func Read(file *source.File) (*Experience, *source.Fault) {
	document, problem := jsondoc.Parse(file)
	if problem != nil {
		return nil, problem
	}
	if !document.Get("attachments").Is(jsondoc.Array) || !document.Get("mapRotation").Is(jsondoc.Array) {
		return nil, source.NewFault(file.Start(),
			`this is not a saved experience: it lacks "attachments" or "mapRotation".`,
			"Export it again from Portal's page.")
	}
	return &Experience{file, document}, nil
}

// Update returns the experience with the new files in it, and the names of the maps that have no place in its rotation.
func (e *Experience) Update(script, table []byte, maps []Map) (content []byte, unplaced []string) {
	document := e.document.Clone()
	attachments := document.Get("attachments")
	replace(attachments, scriptType, "Script.ts", script)
	replace(attachments, stringsType, "Strings.json", table)

	placed := map[string]bool{}
	rotation := document.Get("mapRotation").Elements()
	for index, slot := range rotation {
		current := slot.Get("spatialAttachment")
		m := choose(maps, slot, rotation)
		if m == nil {
			continue
		}
		placed[m.Name] = true
		place := fmt.Sprint("mapIdx=", index)
		if !current.Is(jsondoc.Object) {
			added := newAttachment(mapType, m.Name, place)
			attachments.Items = append(attachments.Items, added)
			slot.Set("spatialAttachment", added.Clone())
			current = slot.Get("spatialAttachment")
		}
		setContent(current, m.Content)
		for _, twin := range attachments.Items {
			same := func(key string) bool {
				return twin.Get(key).Str() != "" && twin.Get(key).Str() == current.Get(key).Str()
			}
			if hasType(twin, mapType) && (same("id") || same("filename") && twin.Get("metadata").Str() == place) {
				setContent(twin, m.Content)
			}
		}
	}
	for _, m := range maps {
		if !placed[m.Name] {
			unplaced = append(unplaced, m.Name)
		}
	}
	return document.Compact(), unplaced
}

// choose returns the map for a slot of the rotation: the one with its file name, or else the only
// one on its level that no slot names.
func choose(maps []Map, slot *jsondoc.Value, rotation []*jsondoc.Value) *Map {
	names := func(m Map) func(*jsondoc.Value) bool {
		return func(slot *jsondoc.Value) bool {
			return strings.EqualFold(slot.Get("spatialAttachment").Get("filename").Str(), m.Name)
		}
	}
	var onLevel []*Map
	for i, m := range maps {
		if names(m)(slot) {
			return &maps[i]
		}
		if m.Level != "" && strings.EqualFold(m.Level, levelOf(slot)) && !slices.ContainsFunc(rotation, names(m)) {
			onLevel = append(onLevel, &maps[i])
		}
	}
	isRival := func(other *jsondoc.Value) bool { return other != slot && levelOf(other) == levelOf(slot) }
	if len(onLevel) == 1 && !slices.ContainsFunc(rotation, isRival) {
		return onLevel[0]
	}
	return nil
}

// levelOf returns "MP_Tungsten" for the slot "MP_Tungsten-ModBuilderCustom0".
func levelOf(slot *jsondoc.Value) string {
	level, _, _ := strings.Cut(slot.Get("id").Str(), "-")
	return level
}

func hasType(attachment *jsondoc.Value, kind string) bool {
	number, ok := attachment.Get("attachmentType").Numeric()
	return ok && fmt.Sprint(number) == kind
}

func replace(attachments *jsondoc.Value, kind, name string, content []byte) {
	isKind := func(attachment *jsondoc.Value) bool { return hasType(attachment, kind) }
	if !slices.ContainsFunc(attachments.Items, isKind) {
		attachments.Items = append(attachments.Items, newAttachment(kind, name, ""))
	}
	for _, attachment := range attachments.Items {
		if isKind(attachment) {
			setContent(attachment, content)
		}
	}
}

func setContent(attachment *jsondoc.Value, content []byte) {
	if !attachment.Get("attachmentData").Is(jsondoc.Object) {
		attachment.Set("attachmentData", jsondoc.NewObject())
	}
	data := attachment.Get("attachmentData")
	if encoded := base64.StdEncoding.EncodeToString(content); data.Get("original").Str() != encoded {
		data.Set("original", jsondoc.NewString(encoded))
		data.Set("compiled", jsondoc.NewString(""))
	}
}

func newAttachment(kind, name, metadata string) *jsondoc.Value {
	// The id is derived, not random, so that the same input gives the same bytes.
	digits := fmt.Sprintf("%x", sha256.Sum256([]byte(kind+name+metadata)))
	id := fmt.Sprintf("%s-%s-4%s-8%s-%s", digits[:8], digits[8:12], digits[12:15], digits[16:19], digits[20:32])
	attachment := jsondoc.NewObject(
		jsondoc.NewString(id).As("id"),
		jsondoc.NewString("1").As("version"),
		jsondoc.NewString(name).As("filename"),
		jsondoc.NewBool(kind != stringsType).As("isProcessable"),
		jsondoc.NewNumber(2).As("processingStatus"),
		jsondoc.NewObject().As("attachmentData"),
		&jsondoc.Value{Key: "attachmentType", Kind: jsondoc.Number, Text: kind},
		jsondoc.NewArray().As("errors"),
	)
	if metadata != "" {
		attachment.Set("metadata", jsondoc.NewString(metadata))
	}
	return attachment
}
