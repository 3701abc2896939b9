// Counts the script's work in steps rather than seconds, so that a slow machine gives the same result.
import { originOf, raise } from "./alarms";
import { now } from "./cause";
import { setup } from "./setup";

/** Unwinds the script and the match, when the match cannot go on. */
export class Halt extends Error {}

/** How many turns, calls and events a whole match may take. */
const MATCH_LIMIT = 20_000_000;
const HALFWAY = setup.turnLimit / 2;

export const work = {
    /** The turns of loops since the script last waited. */
    turns: 0,
    callsThisTick: 0,
    peakCallsPerTick: 0,
    total: 0,
    stopped: "" as "" | "loop" | "memory" | "busy",
};

// Past halfway, the loop to blame is the one that keeps turning and never starts afresh.
const turning = new Set<number>();
const restarted = new Set<number>();

export function halt(reason: typeof work.stopped): never {
    work.stopped ||= reason;
    throw new Halt();
}

/** The script calls this before each loop. A loop is named by its offset in the script. */
export function enterLoop(loop: number): void {
    if (work.turns > HALFWAY) {
        restarted.add(loop);
    }
}

/** The script calls this on each turn of a loop. A promise's callback counts as a turn of no loop. */
export function turn(loop?: number): void {
    work.turns++;
    if (work.turns <= HALFWAY) {
        return;
    }
    if (loop !== undefined) {
        turning.add(loop);
    }
    if (work.turns > setup.turnLimit) {
        blameLoop();
        halt("loop");
    }
}

function blameLoop(): void {
    const loop = [...turning].find((candidate) => !restarted.has(candidate));
    if (loop !== undefined && !now.cause.guessed && work.stopped === "") {
        raise({ ...originOf(""), kind: "loop", detail: String(loop), form: "" });
    }
}

/** Ends a stretch of the script that ran without waiting. */
export function endStretch(): void {
    if (work.turns > HALFWAY) {
        turning.clear();
        restarted.clear();
    }
    work.total += work.turns + 1;
    work.turns = 0;
    if (work.stopped !== "" || work.total > MATCH_LIMIT) {
        halt("busy");
    }
}

export function endTick(): void {
    work.peakCallsPerTick = Math.max(work.peakCallsPerTick, work.callsThisTick);
    work.total += work.callsThisTick;
    work.callsThisTick = 0;
}
