// Loads a script, plays one match, and returns what happened as JSON. The fields are those of ../outcome.go.
import { alarms, stacks } from "./alarms";
import { makeMod } from "./api";
import { endTick, enterLoop, Halt, turn, work } from "./budget";
import { seconds } from "./cause";
import { censuses } from "./census";
import { GameOver, wait } from "./clock";
import { caught, describe, thrown } from "./errors";
import { fire, type Handler, handlers, runScript } from "./events";
import { game } from "./game";
import { installGlobals, log } from "./globals";
import { playStandardMatch, start } from "./match";
import { modlib } from "./modlib";
import { placeMapObjects } from "./objects";
import { moments, takePicture } from "./pictures";
import { reportUnhandled } from "./promise";
import { setup } from "./setup";
import { failedSteps, playSteps, progress } from "./steps";

/** The functions that ../instrument.go makes the script call. */
const hooks = { enterLoop, turn, caught, thrown };

/** The code of a CommonJS module. */
type Module = (module: { exports: object }, require: () => object, watch: typeof hooks) => void;

function exportsOf(code: Module, require: () => object): object {
    const module = { exports: {} };
    code(module, require, hooks);
    return module.exports;
}

/** What the script threw while it loaded, if anything. */
let loadError = "";

function load(script: Module, ownModlib: Module | undefined): void {
    try {
        const require = (): object => (ownModlib ? exportsOf(ownModlib, () => modlib) : modlib);
        for (const [name, value] of Object.entries(exportsOf(script, require))) {
            if (typeof value === "function") {
                handlers.set(name, value as Handler);
            }
        }
    } catch (error) {
        loadError = describe(error);
        throw error;
    }
}

function playToTheEnd(): void {
    try {
        start();
        if (setup.steps.length > 0) {
            playSteps(setup.steps);
        } else {
            playStandardMatch();
        }
    } catch (error) {
        if (!(error instanceof GameOver)) {
            throw error;
        }
    }
    game.phase = "ending";
    fire("OnGameModeEnding");
    wait(1);
}

export function play(ownModlib: Module | undefined, script: Module): string {
    const stringify = JSON.stringify;
    placeMapObjects();
    installGlobals(makeMod());
    try {
        runScript("", load.bind(undefined, script, ownModlib), []);
        if (loadError === "") {
            playToTheEnd();
        }
    } catch (error) {
        if (!(error instanceof Halt)) {
            throw error;
        }
    }
    endTick();
    takePicture(work.stopped === "" && loadError === "" ? "end" : "stopped");
    reportUnhandled();
    return stringify({
        moments,
        censuses,
        failedSteps,
        loadError,
        stepsBegun: progress.steps,
        alarms: [...alarms.values()].flat(),
        stacks: [...stacks.keys()],
        log: log.lines,
        droppedLines: log.dropped,
        peakCallsPerTick: work.peakCallsPerTick,
        stopped: work.stopped,
        seconds: seconds(),
    });
}
