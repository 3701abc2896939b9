package packages_test

import (
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/report"
)

const importsTools = `import { version } from "tools"; console.log(version);`

func publishVersions(registry *fixture.Registry, name string, versions ...string) map[string]fixture.Dist {
	dists := map[string]fixture.Dist{}
	for _, version := range versions {
		source := `export const version = "` + name + " " + version + `";`
		dists[version] = registry.Publish(name, version, fixture.Files{"index.ts": source})
	}
	return dists
}

func wantInUpload(t *testing.T, store *packages.Store, files fixture.Files, want string) {
	t.Helper()
	result := check(t, store, files)
	if upload := string(result.Head.Mods[0].Script.Upload); strings.Count(upload, `"`+want+`"`) != 1 {
		t.Errorf("want %q once in:\n%s%s", want, upload, result.Text(report.Style{}))
	}
}

func TestEachLockfileDecidesTheVersion(t *testing.T) {
	registry := fixture.NewRegistry(t, true)
	locked := publishVersions(registry, "@team/kit", "1.1.0", "1.2.0")["1.1.0"]
	fill := strings.NewReplacer("URL", locked.Tarball, "HASH", locked.Integrity)
	for name, lock := range map[string][2]string{
		"npm 1": {"package-lock.json", `{"dependencies": {"tools": {"version": "npm:@team/kit@1.1.0"}}}`},
		"npm 3 without an address": {"package-lock.json",
			`{"packages": {"node_modules/tools": {"name": "@team/kit", "version": "1.1.0", "integrity": "HASH"}}}`},
		"yarn classic": {"yarn.lock", `# yarn lockfile v1

"tools@npm:@team/kit@^1.0.0", "tools@npm:@team/kit@^1.1":
  version "1.1.0"
  resolved "URL#00ff"
  integrity HASH
  dependencies:
    version "^9.0.0"
`},
		"yarn berry": {"yarn.lock", `__metadata:
  version: 8

"other@npm:1, tools@npm:@team/kit@^1.0.0":
  version: 1.1.0
  resolution: "@team/kit@npm:1.1.0"
  checksum: 10c0/00ff
`},
		"pnpm 5": {"pnpm-lock.yaml", `lockfileVersion: 5.4
specifiers:
  tools: npm:@team/kit@^1.0.0
dependencies:
  tools: /@team/kit/1.1.0_peer@2.0.0
packages:
  /@team/kit/1.1.0_peer@2.0.0:
    resolution: {integrity: HASH}
`},
		"pnpm 6": {"pnpm-lock.yaml", `lockfileVersion: '6.0'
dependencies:
  tools: {specifier: 'npm:@team/kit@^1.0.0', version: /@team/kit@1.1.0(peer@2.0.0)}
packages:
  /@team/kit@1.1.0(peer@2.0.0):
    resolution: {integrity: HASH}
`},
		"pnpm 9": {"pnpm-lock.yaml", `lockfileVersion: '9.0'
importers:
  .:
    dependencies:
      tools: {specifier: 'npm:@team/kit@^1.0.0', version: '@team/kit@1.1.0'}
packages:
  '@team/kit@1.1.0':
    resolution: {integrity: HASH}
  '@team/kit@1.2.0':
    resolution: {integrity: sha512-AAAA}
`},
	} {
		t.Run(name, func(t *testing.T) {
			files := fixture.Files{
				"src/index.ts": importsTools,
				"package.json": `{"dependencies": {"tools": "npm:@team/kit@^1.0.0"}}`,
				lock[0]:        "\uFEFF" + strings.ReplaceAll(fill.Replace(lock[1]), "\n", "\r\n"),
			}
			store := &packages.Store{Registry: registry.URL, Transport: registry.Client().Transport}
			wantInUpload(t, store, files, "@team/kit 1.1.0")

			// Names in capitals, lines that end in CR alone, and the registry from an .npmrc.
			files = fixture.Files{
				"src/index.ts":           importsTools,
				"Package.JSON":           files["package.json"],
				".npmrc":                 "; ours\rregistry=" + registry.URL + "\rfund=false\r",
				strings.ToUpper(lock[0]): strings.ReplaceAll(fill.Replace(lock[1]), "\n", "\r"),
			}
			wantInUpload(t, &packages.Store{Transport: store.Transport}, files, "@team/kit 1.1.0")
		})
	}
}

func TestRangesChooseAsNPMDoes(t *testing.T) {
	registry := fixture.NewRegistry(t, false)
	publishVersions(registry, "tools", "1.0.0-beta.1", "1.0.0-beta.2", "1.1.0-beta.1", "3.1.0", "2.0.0", "3.0.0")
	for versions, want := range map[string]string{
		"^1.0.0-beta.1":     "1.0.0-beta.2",
		">=1.0.0-beta.1 <2": "1.0.0-beta.2",
		"^1.1.0-0 || ^0.1":  "1.1.0-beta.1",
		"^3":                "3.0.0",
		"~3.1":              "3.1.0",
		"1.5.0 - 2":         "2.0.0",
		"":                  "3.0.0",
		"latest":            "3.0.0",
	} {
		manifest := `{"peerDependencies": {"tools": "` + versions + `"}}`
		files := fixture.Files{"src/index.ts": importsTools, "package.json": manifest}
		wantInUpload(t, &packages.Store{Registry: registry.URL}, files, "tools "+want)
	}
}

func TestAPackageSharesWhatItNeedsWithTheProject(t *testing.T) {
	registry := fixture.NewRegistry(t, false)
	publishVersions(registry, "tools", "1.0.0", "1.1.0")
	for _, list := range []string{"dependencies", "peerDependencies"} {
		registry.Publish("plugin", "1.0.0", fixture.Files{
			"package.json": `{"` + list + `": {"tools": "^1.0.0"}}`,
			"index.ts":     importsTools,
		})
		alone := fixture.Files{"src/index.ts": `import "plugin";`, "package.json": `{"dependencies": {"plugin": "1"}}`}
		wantInUpload(t, &packages.Store{Registry: registry.URL}, alone, "tools 1.1.0")

		both := fixture.Files{
			"src/index.ts": `import "plugin";` + importsTools,
			"package.json": `{"dependencies": {"plugin": "1", "tools": "1.0.0"}}`,
		}
		upload := string(check(t, &packages.Store{Registry: registry.URL}, both).Head.Mods[0].Script.Upload)
		if strings.Count(upload, `"tools 1.`) != 1 || !strings.Contains(upload, "tools 1.0.0") {
			t.Errorf("%s:\n%s", list, upload)
		}
	}
}

func TestWorkspacesAndPNPMsStoreNeedNoRegistry(t *testing.T) {
	files := fixture.Files{
		"src/index.ts":        importsTools,
		"package.json":        `{"dependencies": {"tools": "workspace:*"}}`,
		"libs/tools/index.ts": `export const version = "local";`,
	}
	const yarn = "\"tools@workspace:*\":\n  version: 0.0.0-use.local\n  resolution: \"tools@workspace:libs/tools\"\n"
	const pnpm = "importers: {.: {dependencies: {tools: {specifier: 'workspace:*', version: 'link:libs/tools'}}}}"
	wantInUpload(t, &packages.Store{}, files.With("yarn.lock", yarn), "local")
	wantInUpload(t, &packages.Store{}, files.With("pnpm-lock.yaml", pnpm), "local")

	wantInUpload(t, &packages.Store{}, fixture.Files{
		"src/index.ts":                     `import "plugin";`,
		"pnpm-lock.yaml":                   "packages: {tools@1.0.0: {}}",
		"node_modules/plugin/package.json": `{"dependencies": {"tools": "^1.0.0"}}`,
		"node_modules/plugin/index.ts":     importsTools,

		"node_modules/.pnpm/tools@1.0.0/node_modules/tools/index.ts": `export const version = "stored";`,
	}, "stored")
}
