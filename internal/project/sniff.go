package project

import (
	"errors"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/ledger"
	"github.com/org/bf6-portal-action/internal/source"
)

// IsStringsName reports whether a file is named as a strings file.
func IsStringsName(name string) bool { return source.HasSuffix(name, "strings.json") }

func isScript(name string) bool {
	return source.HasSuffix(name, ".ts", ".mts") && !source.HasSuffix(name, ".d.ts", ".d.mts")
}

func isTest(name string) bool { return source.HasSuffix(name, ".test.ts", ".spec.ts") }

func isModlib(name string) bool { return source.HasSuffix("/"+name, "/modlib/index.ts") }

type fileKind int

const (
	otherFile fileKind = iota
	mapFile
	experienceFile
	sceneFile
	ledgerFile
	ledgerInNameOnly
)

// kindOf tells what a file is by its content.
func kindOf(tree *source.Tree, name string) fileKind {
	if isScene(tree, name) {
		return sceneFile
	}
	if kind := sniffLedger(tree, name); kind != otherFile {
		return kind
	}
	return sniff(tree, name)
}

var (
	mapFolder      = regexp.MustCompile(`(?i)(^|/)(spatials?|spatial_json|maps|levels|exported)/[^/]+\.json$`)
	experienceName = regexp.MustCompile(`(?i)experience[^/]*\.json$`)
	plainField     = regexp.MustCompile(`(?i)"objid"\s*:`)
)

// sniff tells maps and saved experiences by their top-level keys. A file that cannot be read
// counts as one if its name or folder says so, so that the cause is reported.
func sniff(tree *source.Tree, name string) fileKind {
	if !source.HasSuffix(name, ".json", ".spatial", ".txt") && path.Ext(name) != "" || IsStringsName(name) {
		return otherFile
	}
	if source.HasSuffix(name, ".spatial.json") {
		return mapFile
	}
	file, err := tree.Peek(name)
	if err != nil || file.IsLFSPointer() || strings.TrimSpace(file.Text) == "" {
		if mapFolder.MatchString(name) && !errors.Is(err, fs.ErrNotExist) {
			return mapFile
		}
		if experienceName.MatchString(name) && !errors.Is(err, fs.ErrNotExist) {
			return experienceFile
		}
		return otherFile
	}
	kind, wellFormed := sniffKeys(file.Text)
	switch {
	case wellFormed || !source.HasSuffix(name, ".json"):
	case hasWordsOfAMap(file.Text):
		return mapFile
	case strings.Contains(file.Text, `"mapRotation"`) && strings.Contains(file.Text, `"attachments"`):
		return experienceFile
	}
	return kind
}

func hasWordsOfAMap(text string) bool {
	return strings.Contains(text, `"Portal_Dynamic"`) ||
		strings.Contains(text, `"objects"`) && plainField.MatchString(text)
}

func sniffKeys(text string) (kind fileKind, wellFormed bool) {
	if !strings.HasPrefix(strings.TrimSpace(text), "{") {
		return otherFile, strings.HasPrefix(strings.TrimSpace(text), "[")
	}
	decoder := jsondoc.NewDecoder(text)
	if _, err := decoder.ReadToken(); err != nil {
		return otherFile, false
	}
	for decoder.PeekKind() != '}' {
		token, err := decoder.ReadToken()
		if err != nil {
			return otherFile, false
		}
		switch key, isList := strings.ToLower(token.String()), decoder.PeekKind() == '['; {
		case isList && (key == "portal_dynamic" || key == "objects" && plainField.MatchString(text)):
			return mapFile, true
		case isList && key == "maprotation" && strings.Contains(text, `"attachments"`):
			return experienceFile, true
		}
		if decoder.SkipValue() != nil {
			return otherFile, false
		}
	}
	return otherFile, true
}

var levelMark = regexp.MustCompile(`\[node name="(Static"[^\]]*parent="\."|MP_[^"]*"( type="\w+")?( unique_id=\d+)?\])`)

// isScene reports whether a file is the scene of a level, not a prefab or part of Godot's editor.
func isScene(tree *source.Tree, name string) bool {
	if !source.HasSuffix(name, ".tscn") || source.HasSuffix(Stem(name), "_terrain", "_assets") {
		return false
	}
	file, err := tree.Peek(name)
	if err != nil || file.IsLFSPointer() || strings.TrimSpace(file.Text) == "" {
		return source.HasSuffix(path.Dir(name), "levels", "scenes") ||
			strings.HasPrefix(strings.ToUpper(path.Base(name)), "MP_")
	}
	return levelMark.MatchString(file.Text)
}

var (
	ledgerName = regexp.MustCompile(`(?i)ledger|obj[-_ ]?ids?|^ids\.`)
	idColumn   = regexp.MustCompile(`obj[-_. \x{a0}]*id`)
)

// sniffLedger tells whether a file is the team's table of ids. Only a name such as ledger.csv is certain:
// ObjIds.md may be a page of notes, which is no reason to fail a check.
func sniffLedger(tree *source.Tree, name string) fileKind {
	named, isMarkdown := ledgerName.MatchString(path.Base(name)), source.HasSuffix(name, ".md")
	if source.HasSuffix(name, ".xlsx", ".xls", ".ods") && named && !strings.HasPrefix(path.Base(name), "~$") {
		return ledgerFile // the one with ~$ is Excel's lock file
	}
	if !source.HasSuffix(name, ".csv", ".tsv") && (!named || !isMarkdown) {
		return otherFile
	}
	file, err := tree.Peek(name)
	switch {
	case err != nil && named, !isMarkdown && source.HasSuffix(Stem(name), "ledger"):
		return ledgerFile
	case err != nil:
		return otherFile
	}
	text := strings.ToLower(file.Text)
	hasOurColumn := strings.Contains(text, "purpose") || strings.Contains(text, "getter")
	switch {
	case !named && (!hasOurColumn || !idColumn.MatchString(text)):
		return otherFile
	case (!isMarkdown || strings.Contains(text, "|")) && !ledger.LacksHeader(file):
		return ledgerFile
	case named:
		return ledgerInNameOnly
	}
	return otherFile
}
