package project

import (
	"path"
	"regexp"
	"strings"
	"unicode"
)

// What a mod that no layout describes is called, where it lives, and which strings are its own.

var (
	entryName    = regexp.MustCompile(`(?i)^(index|main|start|entry|app|mod|script|bundle|)$`)
	sourcesName  = regexp.MustCompile(`(?i)^(src|sources?|scripts?|code|ts|lib)$`)
	outputFolder = regexp.MustCompile(`(?i)^(dist|build|out|output|release|upload|portal|bin)$`)
)

// isEntryName reports whether a script's name says only that it comes first.
func isEntryName(name string) bool { return entryName.MatchString(withoutRole(name)) }

func isOutputName(dir string) bool { return outputFolder.MatchString(path.Base(dir)) }

// homeOf returns the folder in which a script's maps, typings and packages are looked for.
func (f *finder) homeOf(script string) string {
	home := path.Dir(script)
	for dir := home; dir != "." && f.find(dir, "package.json") == ""; dir = path.Dir(dir) {
		if sourcesName.MatchString(path.Base(dir)) || isOutputName(dir) {
			home = path.Dir(dir)
		} else if home != path.Dir(script) || strings.Count(script[len(dir):], "/") > 1 {
			break
		}
	}
	return home
}

func (f *finder) standaloneName(mod *Mod) string {
	if !isEntryName(mod.Entry) {
		return withoutRole(mod.Entry)
	}
	if dir := path.Dir(mod.Entry); !sourcesName.MatchString(path.Base(dir)) && !isOutputName(dir) {
		return f.projectName(dir)
	}
	return f.projectName(mod.Dir)
}

// nearestStrings returns the strings file beside a script whose name is nearest to the script's, or the only one.
func (f *finder) nearestStrings(script string) []string {
	var tables []string
	for _, entry := range f.Tree.ReadDir(path.Dir(script)) {
		name := path.Join(path.Dir(script), entry.Name())
		if IsStringsName(name) && !f.Config.Ignores(name) && !f.isCopy(name) {
			tables = append(tables, name)
		}
	}
	if len(tables) == 1 {
		return tables
	}
	var nearest []string
	best := 0
	for _, table := range tables {
		switch score := likeness(bareName(script), bareName(table)); {
		case score > best:
			nearest, best = []string{table}, score
		case score == best && score > 0:
			nearest = append(nearest, table)
		}
	}
	if len(nearest) > 1 {
		return nil
	}
	return nearest
}

var roleWord = regexp.MustCompile(`script|strings`)

// bareName keeps the letters and digits of a file's name that say whose file it is.
func bareName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, roleWord.ReplaceAllString(strings.ToLower(path.Base(Stem(name))), ""))
}

// likeness rates how well the name of a strings file fits a script's; 0 is not at all.
func likeness(script, table string) int {
	const exact, leastShared = 1 << 20, 3
	shared := 0
	for shared < min(len(script), len(table)) && script[shared] == table[shared] {
		shared++
	}
	switch {
	case script == table:
		return exact
	case table == "":
		return 1 // Strings.json fits any script that has nothing better
	case shared < leastShared || 2*shared < min(len(script), len(table)):
		return 0
	}
	// Of two that start alike, the one with less left over is nearer.
	return max(shared<<8-(len(table)-shared), 2)
}
