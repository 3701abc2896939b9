package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/org/bf6-portal-action/checks"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/scene"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
	"github.com/org/bf6-portal-action/internal/spelling"
)

type convertCommand struct {
	In       string
	Out      string
	SDK      string
	Exporter string
}

func (c convertCommand) Run(context.Context) error {
	if err := c.checkOutput(); err != nil {
		return err
	}
	disk, err := source.OpenProject(projectAround(c.In))
	if err != nil {
		return err
	}
	o := &opened{disk: disk}
	defer o.close()
	config, err := project.LoadConfig(disk.Tree, "", pipeline.RuleIDs())
	if err := errors.Join(err, o.openSDK(c.SDK)); err != nil {
		return err
	}
	file, problem := disk.Load(nameIn(disk, c.In))
	if problem != nil {
		return problem
	}
	m, notes, err := c.read(o, config, file)
	if err != nil {
		return err
	}
	converted := m.Convert(spatial.Steps(config.Convert))
	if err := writeAtomically(c.Out, converted.Bytes()); err != nil {
		return fmt.Errorf("cannot write %s: %w", c.Out, err)
	}
	for _, change := range converted.Renumbered {
		notes = append(notes, "Renumbered "+change.String()+".")
	}
	printLines(append(notes, fmt.Sprintf("Wrote %s with %s.", c.Out, spelling.Count(len(m.Objects), "object"))))
	return nil
}

// checkOutput lets the map replace nothing but a map, or a file with nothing in it.
func (c convertCommand) checkOutput() error {
	if source.HasSuffix(c.Out, ".tscn") {
		return fmt.Errorf("%s is named as a Godot scene, and convert writes a map; "+
			"name the scene first and the map second, ending in .spatial.json", c.Out)
	}
	if strings.HasSuffix(filepath.ToSlash(c.Out), "/") {
		return fmt.Errorf("%s is a folder; add a name for the map, ending in .spatial.json", c.Out)
	}
	if !isFile(c.Out) {
		return nil
	}
	folder := source.NewTree(os.DirFS(filepath.Dir(c.Out)), ".", "")
	existing, fault := folder.Load(filepath.Base(c.Out))
	if fault != nil {
		return fmt.Errorf("%s was not replaced: %s", c.Out, fault.Cause)
	}
	if strings.TrimSpace(existing.Text) == "" {
		return nil
	}
	if _, fault := spatial.Read(existing); fault != nil {
		return fmt.Errorf("%s is not a map that can be read, so it was not replaced; "+
			"choose another name for the output, or delete that file first", c.Out)
	}
	return nil
}

// read returns the map in a file or the one that a scene gives, and what the user should know about it.
func (c convertCommand) read(o *opened, config *project.Config, file *source.File) (*spatial.Map, []string, error) {
	if source.HasSuffix(c.In, ".tscn") {
		return c.export(o, config, file)
	}
	m, fault := spatial.Read(file)
	if fault != nil {
		return nil, nil, fault
	}
	return m, nil, nil
}

// projectAround returns the nearest folder above a file that has a config or is a repository, or else its own.
func projectAround(file string) string {
	start, _ := filepath.Abs(filepath.Dir(file))
	for dir := start; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, ".git")); err == nil || isFile(filepath.Join(dir, project.ConfigName)) {
			return dir
		}
	}
	return start
}

func (c convertCommand) export(o *opened, config *project.Config, file *source.File) (*spatial.Map, []string, error) {
	parsed, problem := scene.Parse(file)
	if problem != nil {
		return nil, nil, problem
	}
	found, err := project.Find(o.disk.Tree, config, project.Options{SDK: o.request.SDK, Lenient: true})
	if err != nil {
		return nil, nil, err
	}
	options := scene.Options{Rules: scene.Versions[c.Exporter], Own: scene.OwnResources(found.Files)}
	notes := []string{"Assumed, without the SDK's asset_types.json: every object from the SDK's folders is " +
		"exported, and lists such as VehicleType are those of SDK " + cmp.Or(c.Exporter, "1.2") +
		". Name the SDK's folder with --sdk to use its catalogue."}
	if sdk := found.SDKFor("."); sdk.Catalogue != "" {
		list, problem := sdk.Tree.Load(sdk.Catalogue)
		if problem == nil {
			options.Catalogue, problem = spatial.ReadCatalogue(list)
		}
		if problem != nil {
			return nil, nil, problem
		}
		notes = []string{"Used the catalogue " + sdk.Catalogue + "."}
	}
	if c.Exporter == "" {
		notes = append(notes, "Assumed the exporter of SDK 1.2, where a volume's outline ignores its rotation and "+
			"scale. For a newer SDK, add --exporter later.")
	}
	export := parsed.Convert(options)
	for _, loss := range checks.SceneLosses(export.Losses) {
		notes = append(notes, fmt.Sprintf("%s: warning: %s", loss.At, loss.Message()))
	}
	return export.Map, notes, nil
}

func writeAtomically(name string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		return err
	}
	folder, err := source.OpenFolder(filepath.Dir(name), ".")
	if err != nil {
		return err
	}
	defer folder.Close()
	return folder.Write(filepath.Base(name), content)
}

func printLines(lines []string) {
	for _, line := range lines {
		fmt.Println(report.Printable(line))
	}
}
