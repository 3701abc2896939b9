package script_test

import (
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/fixture"
)

// Each case declares "game", whose size() reads a constant of the last file.
func TestAMethodOfAnotherFilesObjectHasItsConstantsAtLoad(t *testing.T) {
	const class = "class Game { size() { return SIZE; } }\n"
	for name, declaration := range map[string]string{
		"a function's instance": class + "function make() { return new Game(); }\nconst game = make();",
		"a function's literal":  "function make() { return { size() { return SIZE; } }; }\nconst game = make();",
		"a function's closure":  "function make() { const size = () => SIZE; return { size }; }\nconst game = make();",
		"two functions": class + "function inner() { return new Game(); }\n" +
			"const outer = () => inner();\nconst game = outer();",
		"a function called at once": class + "const game = (() => new Game())();",
		"a static method": class + "class Maker { static make() { return new Game(); } }\n" +
			"const game = Maker.make();",
		"an object's method": class + "const maker = { make: () => new Game() };\nconst game = maker.make();",
		"a getter":           class + "const maker = { get game() { return new Game(); } };\nconst game = maker.game;",
		"a field":            class + "class World { game = new Game(); }\nconst game = new World().game;",
		"a constructor": class + "class World { game: Game; constructor() { this.game = new Game(); } }\n" +
			"const game = new World().game;",
		"a list": class + "const all: Game[] = [];\nall.push(new Game());\nconst game = all[0];",
		"a table": class + "const all: Record<string, Game> = {};\nall.first = new Game();\n" +
			"const game = all.first;",
		"a parameter": class + "let game!: Game;\nfunction keep(one: Game) { game = one; }\nkeep(new Game());",
		"a callback":  class + "const game = [1].map(() => new Game())[0];",
		"a made function": "const make = () => () => SIZE;\nconst made = make();\n" +
			"const game = { size: () => made() };",
		"a default":          "const game = { size({ wanted = SIZE } = {}) { return wanted; } };",
		"a choice":           class + "const game = [new Game()].pop() ?? { size: () => 0 };",
		"a pattern":          class + "const { game } = { game: new Game() };",
		"a method, taken":    "const { size } = { size() { return SIZE; } };\nconst game = { size: () => size() };",
		"an assignment":      class + "let game: Game;\ngame = new Game();",
		"a class as a value": "const Game = class { size() { return SIZE; } };\nconst game = new Game();",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			upload := link(t, fixture.Files{
				".bf6portal.yml": "mods: [{name: plain, sources: [code/*.ts]}]",
				"code/a.ts":      declaration,
				"code/b.ts":      "const one = game.size();",
				"code/c.ts":      "const two = game.size();",
				"code/d.ts":      "const SIZE = 4;\nexport function OnGameModeStarted() { console.log(one + two); }",
			})
			if got := run(t, upload); got != "8\n" {
				t.Errorf("logged %q:\n%s", got, upload)
			}
		})
	}
}

func TestAMethodThatMayNotRunMovesOnlyAFileWhosePlaceCannotMatter(t *testing.T) {
	// No player has joined yet, so no reset() runs at load.
	const players = `class Player { reset() { return LAST; } }
		const players: Player[] = [], match = { round: 0 };
		function join() { players.push(new Player()); }
		function resetAll() { for (const player of players) player.reset(); return 1; }
		function doubled() { return FIRST * 2; }
		function twice(size: number) { return size * 2; }
		function round() { return match.round; }
		round.limit = 1;
		namespace Ids { let last = 0; export function next() { return last++; } export const FIRST = 0; }
		interface Rules { rounds: number }`
	for last, moves := range map[string]bool{
		"const LAST = twice(3), names = new Map([[1, 'one']]);": true,
		"const LAST = mod.Message('Hello');":                    true,

		"const LAST = doubled();":                                  false,
		"const LAST = match.round;":                                false,
		"const LAST = round();":                                    false,
		"const LAST = [0].map(round)[0];":                          false,
		"const LAST = round.limit;":                                false,
		"const LAST = Ids.next();":                                 false,
		"const LAST = 1; console.log(LAST);":                       false,
		"const LAST = (() => console.log(1))();":                   false,
		"const LAST = mod.GetAreaTrigger(1);":                      false,
		"const LAST = (globalThis as any).level;":                  false,
		"import maps from './maps.json'; const LAST = maps[0];":    false,
		"import START = Ids.FIRST; const LAST = () => START;":      false,
		"interface Rules { players: number } const LAST = 1;":      false,
		"import * as modlib from 'modlib'; const LAST = modlib.a;": false,
	} {
		result := fixture.Files{
			fixture.TypingsPath: fixture.Typings,
			".bf6portal.yml":    "mods: [{name: plain, sources: [code/*.ts]}]",
			"code/a.ts":         players,
			"code/b.ts":         "const FIRST = resetAll();",
			"code/c.ts":         last,
			"code/d.ts":         "export function OnGameModeStarted() {}",
			"code/maps.json":    "[1]",
		}.Check(t, nil)
		text := result.Head.Mods[0].Script.Linked.Text
		before, _, hasFirst := strings.Cut(text, "const FIRST = resetAll")
		if !hasFirst || !strings.Contains(text, "LAST =") || strings.Contains(before, "LAST =") != moves {
			t.Errorf("%s should move: %t\n%s", last, moves, text)
		}
	}
}
