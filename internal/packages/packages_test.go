package packages_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/pipeline"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
)

var tools = fixture.Files{
	"package.json": `{"dependencies": {"helper": "^1.0.0"}}`,
	"index.ts":     `export { one } from "helper";`,
	"strings.json": `{"fromTools": "1"}`,
}

func lockfile(entries map[string]fixture.Dist) string {
	var lines []string
	for name, dist := range entries {
		const entry = `"node_modules/%s": {"version": "1.0.0", "resolved": %q, "integrity": %q}`
		lines = append(lines, fmt.Sprintf(entry, name, dist.Tarball, dist.Integrity))
	}
	return `{"packages": {` + strings.Join(lines, ",") + `}}`
}

func check(t *testing.T, store *packages.Store, files fixture.Files) *report.Report {
	t.Helper()
	files = files.With(project.ConfigName, "mods: [{entry: src/index.ts}]")
	result, err := pipeline.New(store).Run(t.Context(), pipeline.Request{Head: files.Tree()})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestOnlyImportedPackagesAndTheTypingsAreFetchedAndThenCached(t *testing.T) {
	registry := fixture.NewRegistry(t, true)
	files := fixture.Files{
		"src/index.ts": `import { one } from "tools"; mod.GetAreaTrigger(one); mod.stringkeys.fromTools;`,
		".npmrc":       "//127.0.0.1/:_authToken=secret\n",
		"package-lock.json": lockfile(map[string]fixture.Dist{
			"tools":  registry.Publish("tools", "1.0.0", tools),
			"helper": registry.Publish("helper", "1.0.0", fixture.Files{"index.ts": `export const one = "1";`}),
			"linter": registry.Publish("linter", "1.0.0", fixture.Files{}),
			packages.Typings: registry.Publish(packages.Typings, "1.0.0", fixture.Files{
				"index.d.ts": `/// <reference path="./api.d.ts" />` + "\ndeclare namespace mod {}",
				"api.d.ts":   fixture.Typings,
			}),
		}),
	}
	files["package-lock.json"] = strings.ReplaceAll(files["package-lock.json"], "https://", "https://user:secret@")
	cache := t.TempDir()
	for _, downloads := range []int{3, 0} {
		found := check(t, &packages.Store{CacheDir: cache, Transport: registry.Client().Transport}, files).Findings
		if len(found) != 1 || !strings.Contains(found[0].Message(), "'string' is not assignable") {
			t.Errorf("findings: %v", found)
		}
		if requests := registry.Requests(); len(requests) != downloads {
			t.Errorf("requests: %v", requests)
		}
	}
}

func TestWithoutALockfileTheNamedRegistryGivesTheBestVersion(t *testing.T) {
	registry := fixture.NewRegistry(t, false)
	for _, version := range []string{"1.2.0", "1.10.0", "2.0.0"} {
		registry.Publish("@team/tools", version, fixture.Files{"index.ts": `export const version = "` + version + `";`})
	}
	files := fixture.Files{
		"src/index.ts": `import { version } from "@team/tools"; console.log(version);`,
		"package.json": `{"devDependencies": {"@team/tools": "^1.1"}}`,
	}
	environment := map[string]string{"npm_config_registry": registry.URL}
	npmrc := "registry=https://127.0.0.1:1\r\n@team:registry = " + registry.URL + "/ ; ours\r\n# @team:registry=old\r\n"
	for name, result := range map[string]*report.Report{
		"environment": check(t, packages.NewStore(func(name string) string { return environment[name] }, ""), files),
		".npmrc":      check(t, &packages.Store{}, files.With(".npmrc", npmrc)),
		"own .npmrc":  check(t, &packages.Store{UserConfig: "registry=" + registry.URL + " # mine"}, files),
	} {
		if upload := string(result.Head.Mods[0].Script.Upload); !strings.Contains(upload, `"1.10.0"`) {
			t.Errorf("%s: %s%s", name, upload, result.Text(report.Style{}))
		}
	}
	registry.Requests()
	installed := files.With("node_modules/@team/tools/index.ts", `export const version = "installed";`)
	check(t, &packages.Store{Registry: registry.URL}, installed)
	if requests := registry.Requests(); len(requests) > 0 {
		t.Errorf("an installed package was fetched: %v", requests)
	}
}

func TestALocalPackageNeedsNoInstall(t *testing.T) {
	files := fixture.Files{
		"src/index.ts":         `import { one } from "shared"; console.log(one);`,
		"package.json":         `{"dependencies": {"shared": "file:libs/shared"}}`,
		"libs/shared/index.ts": "export const one = 1;",
	}
	if result := check(t, &packages.Store{}, files); len(result.Findings) > 0 {
		t.Error(result.Text(report.Style{}))
	}
}

func TestBadPackagesAreRefused(t *testing.T) {
	registry := fixture.NewRegistry(t, true)
	good := registry.Publish("tools", "1.0.0", fixture.Files{"index.ts": ""})
	insecure := strings.Replace(good.Tarball, "https", "http", 1)
	megabyte, huge := strings.Repeat("\x00", 1<<20), fixture.Files{}
	for i := range 257 {
		huge[fmt.Sprint(i, ".bin")] = megabyte
	}
	for want, dist := range map[string]fixture.Dist{
		"does not match its integrity": {Tarball: good.Tarball, Integrity: "sha512-AAAA"},
		"no integrity hash":            {Tarball: good.Tarball},
		"is not https":                 {Tarball: insecure, Integrity: good.Integrity},
		"404":                          {Tarball: registry.URL + "/absent.tgz", Integrity: good.Integrity},
		"leads out of the package":     registry.Publish("tools", "2.0.0", fixture.Files{"../../escape.ts": ""}),
		"limit of 256 MiB":             registry.Publish("tools", "3.0.0", huge),
	} {
		files := fixture.Files{
			"src/index.ts":      `import "tools";`,
			"package-lock.json": lockfile(map[string]fixture.Dist{"tools": dist}),
		}
		found := check(t, &packages.Store{Transport: registry.Client().Transport}, files).Findings
		if len(found) != 1 || found[0].Rule != "script-import" || !strings.Contains(found[0].Message(), want) {
			t.Errorf("want %q: %v", want, found)
		}
	}
}
