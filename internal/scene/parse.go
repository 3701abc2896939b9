// Package scene reads Godot scenes and converts them to maps as EA's exporter does.
package scene

import (
	"fmt"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// Scene is a parsed .tscn file.
type Scene struct {
	File         *source.File
	nodes        []*section
	subResources map[string]*section
}

// section is a header and the lines below it. Their keys form one set of properties.
type section struct {
	kind       string
	header     source.Span
	properties []property
}

type property struct {
	*jsondoc.Value
	constructed bool // written as Name(...)
	// mangled names the form of the value, if the exporter gets that form wrong.
	mangled string
}

func (s *section) get(key string) *jsondoc.Value {
	for _, p := range s.properties {
		if p.Key == key {
			return p.Value
		}
	}
	return nil
}

// Parse reads a scene.
func Parse(file *source.File) (*Scene, *source.Fault) {
	p := &parser{file: file, text: file.Text, resources: map[string]string{}}
	scene := p.scene()
	if p.problem == nil && len(scene.nodes) == 0 {
		p.problem = source.NewFault(file.Start(), "this scene has no nodes.", "Save it again in Godot.")
	}
	if p.problem == nil {
		return scene, nil
	}
	if damage := file.Damage(); damage != nil {
		return nil, damage
	}
	return nil, p.problem
}

// These bound the work of converting, which is far more for a node or a property than its few bytes suggest.
const (
	maxSections   = 50_000
	maxProperties = 500_000
)

type parser struct {
	file               *source.File
	text               string
	at                 int
	resources          map[string]string // the path of each ext_resource, by id
	mangled            string
	values, properties int
	problem            *source.Fault
}

func (p *parser) fail(what string) {
	if p.problem == nil {
		p.problem = source.NewFault(p.file.Span(p.at, p.at), "cannot read this scene: "+what+".",
			"Open it in Godot and save it again, or restore it from git.")
	}
	p.at = len(p.text)
}

// more skips white space and comments, and reports whether any text is left.
func (p *parser) more() bool {
	for p.at < len(p.text) {
		switch p.text[p.at] {
		case ' ', '\t', '\r', '\n':
			p.at++
		case ';':
			p.until("\r\n")
		default:
			return true
		}
	}
	return false
}

func (p *parser) take(prefix string) bool {
	if p.more() && strings.HasPrefix(p.text[p.at:], prefix) {
		p.at += len(prefix)
		return true
	}
	return false
}

func (p *parser) expect(prefix string) {
	if !p.take(prefix) {
		p.fail(`expected "` + prefix + `" here`)
	}
}

func (p *parser) until(stops string) string {
	start := p.at
	if length := strings.IndexAny(p.text[start:], stops); length >= 0 {
		p.at += length
	} else {
		p.at = len(p.text)
	}
	return p.text[start:p.at]
}

func (p *parser) scene() *Scene {
	scene := &Scene{File: p.file, subResources: map[string]*section{}}
	for count := 1; p.more(); count++ {
		if count > maxSections {
			p.fail(fmt.Sprintf("it holds more than the limit of %d nodes and resources", maxSections))
			break
		}
		s := p.section()
		switch s.kind {
		case "ext_resource":
			if id := s.get("id"); id != nil {
				p.resources[id.Text] = strings.TrimPrefix(s.get("path").Str(), "res://")
			}
		case "sub_resource":
			if id := s.get("id"); id != nil {
				scene.subResources[id.Text] = s
			}
		case "node":
			if s.get("name").Str() == "" && p.problem == nil {
				p.at = s.header.Start
				p.fail("this node has no name")
			}
			scene.nodes = append(scene.nodes, s)
		}
	}
	return scene
}

func (p *parser) section() *section {
	start := p.at
	p.expect("[")
	s := &section{kind: p.until(" \t\r\n]")}
	for p.more() && p.text[p.at] != ']' {
		s.properties = append(s.properties, p.property())
	}
	p.expect("]")
	s.header = p.file.Span(start, p.at)
	for p.more() && p.text[p.at] != '[' {
		s.properties = append(s.properties, p.property())
	}
	return s
}

func (p *parser) property() property {
	start := p.at
	p.properties++
	if p.properties > maxProperties {
		p.fail(fmt.Sprintf("it holds more than the limit of %d properties", maxProperties))
		return property{Value: &jsondoc.Value{}}
	}
	if p.text[p.at] == '#' && p.problem == nil {
		p.problem = source.NewFault(p.file.Span(p.at, p.at+1), `a scene cannot have a comment that starts with "#".`,
			`Start each comment with ";", or delete it.`)
	}
	var key string
	if p.text[p.at] == '"' {
		key = p.quoted()
	} else {
		key = p.until("= \t\r\n")
	}
	p.expect("=")
	p.mangled = ""
	value := p.value(1)
	if key == "transform" && strings.HasPrefix(value.Str(), "Transform3D(") {
		p.at = start
		p.fail("this transform stands in quotes")
	}
	value.Key, value.Start, value.End = key, int32(start), int32(p.at)
	return property{value, p.problem == nil && p.text[p.at-1] == ')', p.mangled}
}
