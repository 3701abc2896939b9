package spatial

import (
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// Catalogue is the SDK's asset_types.json. A nil catalogue knows no type.
type Catalogue struct {
	types map[string]*AssetType
}

// AssetType is what the catalogue says about one type.
type AssetType struct {
	// Category selects how a shape is exported: spatial, polygonvolume, obbvolume or waypointpath.
	Category string
	// Levels lists where the type may be used; empty means everywhere.
	Levels     []string
	Properties map[string]Property
}

// Property is a setting that a type declares.
type Property struct {
	Type       string
	Default    *jsondoc.Value
	Selections []string
}

// ReadCatalogue parses asset_types.json.
func ReadCatalogue(file *source.File) (*Catalogue, *source.Fault) {
	document, problem := jsondoc.Parse(file)
	if problem != nil {
		return nil, problem
	}
	if !document.Get("AssetTypes").Is(jsondoc.Array) {
		return nil, source.NewFault(file.Start(), `this file has no "AssetTypes" list.`,
			"Copy it again from the SDK's FbExportData folder.")
	}
	catalogue := &Catalogue{types: map[string]*AssetType{}}
	for _, entry := range document.Get("AssetTypes").Elements() {
		asset := &AssetType{Levels: texts(entry.Get("levelRestrictions")), Properties: map[string]Property{}}
		for _, constant := range entry.Get("constants").Elements() {
			if constant.Get("name").Str() == "category" {
				asset.Category = constant.Get("value").Str()
			}
		}
		for _, property := range entry.Get("properties").Elements() {
			asset.Properties[property.Get("name").Str()] = Property{
				property.Get("type").Str(), property.Get("default"), texts(property.Get("selections")),
			}
		}
		catalogue.types[strings.ToLower(entry.Get("type").Str())] = asset
	}
	return catalogue, nil
}

func texts(list *jsondoc.Value) []string {
	var all []string
	for _, element := range list.Elements() {
		all = append(all, element.Str())
	}
	return all
}

// Type returns the entry for a type in any letter case, or nil.
func (c *Catalogue) Type(name string) *AssetType {
	if c == nil {
		return nil
	}
	return c.types[strings.ToLower(name)]
}

// AllowedOn reports whether the type may be used on a level.
func (a *AssetType) AllowedOn(level string) bool {
	isLevel := func(allowed string) bool { return strings.EqualFold(allowed, level) }
	return len(a.Levels) == 0 || slices.ContainsFunc(a.Levels, isLevel)
}
