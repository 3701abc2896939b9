package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"log"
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

func writeInputs() error {
	files := map[string]string{"map/level.spatial.json": level(usualObjects), "map10/level.spatial.json": level(10 * usualObjects)}
	for project, count := range map[string]int{"mod": usualFiles, "changed": usualFiles, "watched": usualFiles, "mod10": 10 * usualFiles} {
		size := 0
		for name, content := range mod(count) {
			if files[project+"/"+name] = content; strings.HasPrefix(name, "src/") && strings.HasSuffix(name, ".ts") {
				size += len(content)
			}
		}
		if project == "mod" {
			log.Printf("the mod is %d KB in %d files, with %d KB of typings; the map is %d KiB", size/1000, count+1, len(typings())/1000, len(files["map/level.spatial.json"])/1024)
		}
	}
	for name, content := range playedMod() {
		files["played/"+name] = content
	}
	files["changed/"+editedFile] = module(editedIndex, 1)
	for name, content := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(at(name)), 0o755), os.WriteFile(at(name), []byte(content), 0o644)); err != nil {
			return err
		}
	}
	return nil
}

func mod(count int) map[string]string {
	files := map[string]string{
		"types/mod/index.d.ts": typings(),
		"types/console.d.ts":   "declare const console: { log(...values: unknown[]): void };\n",
		"untyped.yml":          "rules: {script-type: off}\n",
		"tsconfig.json":        `{"compilerOptions": {"strict": true, "target": "ES2020", "lib": ["ES2020"], "module": "ESNext", "moduleResolution": "bundler", "skipLibCheck": true, "types": []}, "include": ["src", "types"]}`,
	}
	var imports, calls, texts []string
	for i := range count {
		files[fmt.Sprintf("src/part%d/unit%d.ts", i/10, i)] = module(i, 0)
		imports = append(imports, fmt.Sprintf("import { start%d } from \"./part%d/unit%[1]d\";\n", i, i/10))
		calls = append(calls, fmt.Sprintf("    start%d(player);\n", i))
		texts = append(texts, fmt.Sprintf(`"unit%d": {"score": "Score: {}", "title": "Unit %[1]d"}`, i))
	}
	files["src/index.ts"] = strings.Join(imports, "") + "\nexport function OnPlayerDeployed(player: mod.Player): void {\n" + strings.Join(calls, "") + "}\n"
	files["src/strings.json"] = "{\n" + strings.Join(texts, ",\n") + "\n}\n"
	return files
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
    export function Show(message: Message): void;
    export function Show(message: Message, player: Player): void;
    export function Message(text: string | number | Player, first: string | number | Player): Message;
    export function Message(text: string | number | Player): Message;
    namespace EventHandlerSignatures { export function OnPlayerDeployed(player: Player): void; }
`)
	for i := range 200 {
		fmt.Fprintf(&out, "    // Returns a position.\n    export function Query%d(player: Player, kind: number): Vector;\n    export function Measure%[1]d(a: Vector, b: Vector): number;\n", i)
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
		entries = append(entries, fmt.Sprintf(`{"name": "Object%d", "ObjId": %d, "type": %q, "right": {"x": %.9f, "y": 0, "z": %.9f}, "up": {"x": 0, "y": 1, "z": 0},`+
			`"front": {"x": %.9f, "y": 0, "z": %.9[4]f}, "position": {"x": %.6[7]f, "y": 64.5, "z": %.6[8]f}, "id": "Buildings/Block%[9]d/Object%[1]d"}`,
			i, i+1, kind, cosine, -sine, sine, float64(i%100)*3.7, float64(i/100)*3.7, i/50))
	}
	var out bytes.Buffer
	_ = json.Indent(&out, []byte(`{"Portal_Dynamic": [`+strings.Join(entries, ",")+`], "Static": []}`), "", "    ") // it is JSON
	return out.String()
}
