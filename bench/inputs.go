package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
)

const (
	usualFiles   = 80
	usualObjects = 4730
	// The file that the pull request and the watch change.
	editedIndex = 40
	editedFile  = "src/part4/unit40.ts"
)

// files maps paths to contents.
type files map[string]string

func writeInputs() error {
	projects := map[string]files{
		"mod":     mod(usualFiles),
		"changed": mod(usualFiles),
		"watched": mod(usualFiles),
		"played":  playedMod(),
	}
	projects["changed"][editedFile] = module(editedIndex, 1)
	for _, s := range shapes {
		projects[s.folder(1)], projects[s.folder(10)] = s.generate(s.usual), s.generate(10*s.usual)
	}
	for project, contents := range projects {
		for name, content := range contents {
			target := at(project + "/" + name)
			if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
				return err
			}
			if err := os.WriteFile(target, []byte(content), 0o644); err != nil {
				return err
			}
		}
	}
	return nil
}

// emptyProject has what every generated mod needs beside its sources.
func emptyProject() files {
	return files{
		"types/mod/index.d.ts": typings(),
		"types/console.d.ts":   "declare const console: { log(...values: unknown[]): void };\n",
		"untyped.yml":          "rules: {script-type: off}\n",
		"tsconfig.json": `{"include": ["src", "types"], "compilerOptions": {"strict": true, "target": "ES2020",
			"lib": ["ES2020"], "module": "ESNext", "moduleResolution": "bundler", "skipLibCheck": true, "types": []}}`,
	}
}

func mod(count int) files {
	keys := func(index int) string { return fmt.Sprintf(`"score": "Score: {}", "title": "Unit %d"`, index) }
	return modOfUnits(count, func(index int) string { return module(index, 0) }, keys)
}

// modOfUnits returns a mod whose entry starts each of its units. A unit has a file and a group of keys.
func modOfUnits(count int, code, keys func(index int) string) files {
	project := emptyProject()
	var imports, calls strings.Builder
	var groups []string
	for i := range count {
		project[fmt.Sprintf("src/part%d/unit%d.ts", i/10, i)] = code(i)
		fmt.Fprintf(&imports, "import { start%d } from \"./part%d/unit%[1]d\";\n", i, i/10)
		fmt.Fprintf(&calls, "    start%d(player);\n", i)
		groups = append(groups, fmt.Sprintf(`"unit%d": {%s}`, i, keys(i)))
	}
	project["src/index.ts"] = imports.String() + onDeployed(calls.String())
	project["src/strings.json"] = "{\n" + strings.Join(groups, ",\n") + "\n}\n"
	return project
}

func onDeployed(body string) string {
	return "\nexport function OnPlayerDeployed(player: mod.Player): void {\n" + body + "}\n"
}

// module returns a file like a mod's: a class, private names that collide with other files', and calls of the API.
func module(index, revision int) string {
	var out strings.Builder
	parent := max(index-1, 0) / 2
	if index > 0 {
		fmt.Fprintf(&out, "import { Tracker%d as Parent } from \"../part%d/unit%[1]d\";\n", parent, parent/10)
	} else {
		out.WriteString("class Parent {}\n")
	}
	fmt.Fprintf(&out, `
interface Entry { player: mod.Player; score: number; tags: string[]; position?: mod.Vector }
const keys = mod.stringkeys.unit%d;
const state = new Map<number, Entry>();

export class Tracker%[1]d {
    private readonly parent = new Parent();
`, index)
	for method := range 6 {
		fmt.Fprintf(&out, `
    /** Brings the entry of a player up to date, and tells them when they lead the others. */
    update%d(player: mod.Player, bonus = %[1]d): Entry | undefined {
        const id = mod.GetObjId(player);
        const entry = state.get(id) ?? { player, score: 0, tags: [] };
        // Players who have not moved since the last round get nothing.
        const position = mod.Query%d(player, mod.Kind%d.Member%[1]d);
        if (entry.position && mod.Measure%[2]d(entry.position, position) < 0.5) {
            return undefined;
        }
        const others = [...state.values()].filter((other) => other !== entry && other.tags.includes("active"));
        const best = others.reduce((most, other) => Math.max(most, other.score), 0);
        for (const tag of entry.tags) {
            switch (tag) {
                case "leader": entry.score += bonus * 2; break;
                case "active": entry.score += bonus; break;
                default: console.log("unknown tag", tag, this.parent);
            }
        }
        if (entry.score > best) {
            announce(keys.score, entry.score, player);
        }
        state.set(id, { ...entry, position });
        return entry;
    }
`, method, (index*6+method)%200, index%20)
	}
	fmt.Fprintf(&out, `}

function announce(text: string, value: number, player: mod.Player): void {
    mod.Show(mod.Message(text, value), player);
}

export function start%d(player: mod.Player): void {
    mod.Show(mod.Message(keys.title), player);
    new Tracker%[1]d().update0(player, %d);
}
`, index, revision)
	return out.String()
}

// typings is shaped like the SDK's: some hundred functions, and very long enums.
func typings() string {
	var out strings.Builder
	out.WriteString(`declare namespace mod {
    export const stringkeys: any;
    export type Player = { _opaque: "Player" };
    export type Vector = { _opaque: "Vector" };
    export type Message = { _opaque: "Message" };
    export function GetObjId(object: Player): number;
    export function Wait(seconds: number): Promise<void>;
    export function Show(message: Message): void;
    export function Show(message: Message, player: Player): void;
    export function Message(text: string | number | Player, first: string | number | Player): Message;
    export function Message(text: string | number | Player): Message;
    namespace EventHandlerSignatures { export function OnPlayerDeployed(player: Player): void; }
`)
	for i := range 200 {
		out.WriteString("    // Returns a position.\n")
		fmt.Fprintf(&out, "    export function Query%d(player: Player, kind: number): Vector;\n", i)
		fmt.Fprintf(&out, "    export function Measure%d(a: Vector, b: Vector): number;\n", i)
	}
	for kind := range 20 {
		fmt.Fprintf(&out, "    export enum Kind%d {\n", kind)
		for member := range 1200 {
			if member < 10 {
				fmt.Fprintf(&out, "        Member%d,\n", member)
			} else {
				fmt.Fprintf(&out, "        ConcreteWallSection_%02d_%04d,\n", kind, member)
			}
		}
		out.WriteString("    }\n")
	}
	return out.String() + "}\n"
}

// level returns a map as the SDK's exporter formats it.
func level(objects int) string {
	var entries []string
	for i := range objects {
		sine, cosine := math.Sincos(float64(i))
		kind := []string{"ConcreteWall_01", "Crate_02", "InteractPoint", "VehicleSpawner"}[i%4]
		entries = append(entries, fmt.Sprintf(`{"name": "Object%d", "ObjId": %d, "type": %q,
			"right": {"x": %.9f, "y": 0, "z": %.9f}, "up": {"x": 0, "y": 1, "z": 0},
			"front": {"x": %.9f, "y": 0, "z": %.9[4]f}, "position": {"x": %.6[7]f, "y": 64.5, "z": %.6[8]f},
			"id": "Buildings/Block%[9]d/Object%[1]d"}`,
			i, i+1, kind, cosine, -sine, sine, float64(i%100)*3.7, float64(i/100)*3.7, i/50))
	}
	var out bytes.Buffer
	document := `{"Portal_Dynamic": [` + strings.Join(entries, ",") + `], "Static": []}`
	_ = json.Indent(&out, []byte(document), "", "    ") // it is JSON
	return out.String()
}
