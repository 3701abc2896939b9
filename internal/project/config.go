package project

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// ConfigName is the config file's name in the project folder.
const ConfigName = ".bf6portal.yml"

// The values of the line-endings setting.
const (
	PreserveEndings = "preserve"
	RequireCRLF     = "crlf"
	IgnoreEndings   = "ignore"
)

// EndingPolicies lists the values of the line-endings setting.
var EndingPolicies = []string{PreserveEndings, RequireCRLF, IgnoreEndings}

// Config is .bf6portal.yml. The zero value is a project without one.
type Config struct {
	File        *source.File
	Mods        []ModConfig
	SDK         Pattern
	LineEndings string
	// Generate, and each step of Convert, is nil when it is left to its default.
	Generate *bool
	Convert  struct{ NegateZ, Renumber, StripMetadata, Sort, Minify *bool }
	// Rules maps a rule's id to a severity or "off".
	Rules  map[string]string
	Ignore []Pattern
	// Steps are those of a dry run, for each mod that lists none of its own.
	Steps []Step
}

// ModConfig is one entry of "mods".
type ModConfig struct {
	At                        source.Span
	Name                      string
	Entry, Ledger, Experience Pattern
	// Each list is nil when the setting is absent.
	Sources, Strings, Maps []Pattern
	Steps                  []Step
}

// LoadConfig reads the config file called name, or the usual one if name is empty and there is one.
func LoadConfig(tree *source.Tree, name string, ruleIDs []string) (*Config, error) {
	wanted := []string{ConfigName, ".bf6portal.yaml"}
	if name != "" {
		wanted = []string{source.Slashes(name)}
	}
	for _, candidate := range wanted {
		if found, ok := tree.Find(candidate); ok {
			file, problem := tree.Load(found)
			if problem != nil {
				return nil, problem
			}
			return ParseConfig(file, ruleIDs)
		}
	}
	if name != "" {
		return nil, errors.New("there is no config file " + name +
			"; give its path from the mod's folder, inside the repository")
	}
	return &Config{}, nil
}

// spacing matches the white space that belongs to YAML's syntax.
var spacing = regexp.MustCompile(`(?m)^[- \x{a0}]+|[:,\[{][ \x{a0}]+|[ \x{a0}]+([#\]}\r]|$)`)

// ParseConfig reads a config file strictly.
func ParseConfig(file *source.File, ruleIDs []string) (*Config, error) {
	// No setting needs an escape, and YAML would read "src\new.ts" as holding a line break.
	text := strings.ReplaceAll(file.Text, `\`, "/")
	// Text that is copied from a web page has no-break spaces. One inside a path is part of the name.
	text = spacing.ReplaceAllStringFunc(text, func(run string) string { return strings.ReplaceAll(run, "\u00a0", " ") })
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(text), &document); err != nil {
		return nil, explainYAML(file, err)
	}
	config := &Config{File: file, Rules: map[string]string{}}
	if len(document.Content) == 0 {
		return config, nil
	}
	r := &configReader{file: file}
	rules := settings{}
	for _, id := range ruleIDs {
		rules[id] = func(node *yaml.Node) { config.Rules[id] = r.choice(node, "error", "warning", "notice", "off") }
	}
	r.mapping(document.Content[0], "setting", settings{
		"mods": func(node *yaml.Node) {
			for _, item := range items(node) {
				config.Mods = append(config.Mods, r.mod(item))
			}
		},
		"sdk":          r.path(&config.SDK),
		"line-endings": func(node *yaml.Node) { config.LineEndings = r.choice(node, EndingPolicies...) },
		"strings": func(node *yaml.Node) {
			r.mapping(node, "setting", settings{"generate": r.flag(&config.Generate)})
		},
		"convert": func(node *yaml.Node) {
			r.mapping(node, "setting", settings{
				"negate-z":       r.flag(&config.Convert.NegateZ),
				"renumber":       r.flag(&config.Convert.Renumber),
				"strip-metadata": r.flag(&config.Convert.StripMetadata),
				"sort":           r.flag(&config.Convert.Sort),
				"minify":         r.flag(&config.Convert.Minify),
			})
		},
		"rules":  func(node *yaml.Node) { r.mapping(node, "rule", rules) },
		"ignore": r.paths(&config.Ignore),
		"play":   r.steps(&config.Steps),
	})
	if r.problem != nil {
		return nil, r.problem
	}
	return config, nil
}

var yamlLine = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

func explainYAML(file *source.File, err error) error {
	if damage := cmp.Or(file.Damage(), file.Fenced()); damage != nil {
		return damage
	}
	at := file.Start()
	if match := yamlLine.FindStringSubmatch(err.Error()); match != nil {
		if line, err := strconv.Atoi(match[1]); err == nil && line <= file.LineCount() {
			at = file.LineSpan(line)
		}
	}
	return source.NewFault(at, "this is not valid YAML: "+yamlLine.ReplaceAllString(err.Error(), "")+".",
		"Indent with spaces, not tabs, and put quotes around a path that starts with * or holds brackets.")
}

// settings maps each allowed key to the function that reads its value.
type settings map[string]func(*yaml.Node)

// configReader keeps the first mistake that it meets.
type configReader struct {
	file    *source.File
	problem *source.Fault
}

func (r *configReader) span(node *yaml.Node) source.Span {
	line := r.file.LineSpan(min(max(node.Line, 1), r.file.LineCount()))
	runes := []rune(line.Text())
	start := line.Start + len(string(runes[:min(max(node.Column-1, 0), len(runes))]))
	return r.file.Span(start, start)
}

func (r *configReader) fail(node *yaml.Node, cause, remedy string) {
	if r.problem == nil {
		r.problem = source.NewFault(r.span(node), cause, remedy)
	}
}

func (r *configReader) mapping(node *yaml.Node, noun string, allowed settings) {
	known := slices.Sorted(maps.Keys(allowed))
	if node.Kind != yaml.MappingNode && node.Tag != "!!null" {
		r.fail(node, fmt.Sprintf(`expected lines like "%s: ..." here, with a space after the colon.`, known[0]), "")
		return
	}
	seen := map[string]bool{}
	for i := 0; i+1 < len(node.Content); i += 2 {
		key, value := node.Content[i], node.Content[i+1]
		if value.Alias != nil {
			value = value.Alias
		}
		switch read, ok := allowed[key.Value]; {
		case !ok:
			hint := spelling.Hint(key.Value, known)
			if hint == "" {
				hint = " Use one of: " + strings.Join(known, ", ") + "."
			}
			r.fail(key, fmt.Sprintf("there is no %s called %q.", noun, key.Value), strings.TrimSpace(hint))
		case seen[key.Value]:
			r.fail(key, fmt.Sprintf("%q is set twice.", key.Value), "Keep one.")
		case value.Tag != "!!null":
			read(value)
		}
		seen[key.Value] = true
	}
}

func (r *configReader) mod(node *yaml.Node) ModConfig {
	mod := ModConfig{At: r.span(node)}
	r.mapping(node, "setting", settings{
		"name": func(node *yaml.Node) {
			mod.Name = r.text(node)
			if safe := safeName(mod.Name); safe != mod.Name {
				r.fail(node, fmt.Sprintf("the name becomes a folder's name, and %q cannot be one.", mod.Name),
					fmt.Sprintf("Use %q.", safe))
			}
		},
		"entry":      r.path(&mod.Entry),
		"sources":    r.paths(&mod.Sources),
		"strings":    r.paths(&mod.Strings),
		"maps":       r.paths(&mod.Maps),
		"ledger":     r.path(&mod.Ledger),
		"experience": r.path(&mod.Experience),
		"play":       r.steps(&mod.Steps),
	})
	if mod.Steps != nil && mod.Name == "" {
		r.fail(node, `this mod has "play" but no "name".`, "Give it a name, so that the steps can be matched to it.")
	}
	if mod.Entry.Text != "" && mod.Sources != nil {
		r.fail(node, `this mod has both "entry" and "sources".`,
			`Keep "entry" if its files import each other, else "sources".`)
	}
	return mod
}

func (r *configReader) text(node *yaml.Node) string {
	if node.Kind != yaml.ScalarNode || node.Value == "" {
		r.fail(node, "expected one value here.", "Remove the brackets or dashes, or put the text in quotes.")
	}
	return node.Value
}

func (r *configReader) choice(node *yaml.Node, allowed ...string) string {
	value := strings.ToLower(r.text(node))
	if !slices.Contains(allowed, value) {
		r.fail(node, fmt.Sprintf("%q is not allowed here.", node.Value), "Use one of: "+strings.Join(allowed, ", ")+".")
	}
	return value
}

func (r *configReader) flag(target **bool) func(*yaml.Node) {
	return func(node *yaml.Node) {
		if node.Decode(target) != nil {
			r.fail(node, "expected true or false here.", "")
		}
	}
}

func (r *configReader) path(target *Pattern) func(*yaml.Node) {
	return func(node *yaml.Node) { *target = Pattern{Text: source.Slashes(r.text(node)), At: r.span(node)} }
}

func (r *configReader) paths(target *[]Pattern) func(*yaml.Node) {
	return func(node *yaml.Node) {
		*target = make([]Pattern, len(items(node)))
		for i, item := range items(node) {
			r.path(&(*target)[i])(item)
		}
	}
}

// items lets a list of one be written without its brackets.
func items(node *yaml.Node) []*yaml.Node {
	if node.Kind == yaml.SequenceNode {
		return node.Content
	}
	return []*yaml.Node{node}
}
