// Counts the script's work in steps rather than seconds, so that a slow machine gives the same result.
import { originOf, raise } from "./alarms";
import { now, seconds } from "./cause";
import { setup } from "./setup";

/** Tells the parent process that the match is alive, and how many seconds of it have passed. */
declare function reportProgress(seconds: number): void;

/** Unwinds the script and the match, when the match cannot go on. */
export class Halt extends Error {}

/** How many steps a whole match may take. */
const MATCH_LIMIT = 20_000_000;
const HALFWAY = setup.stepLimit / 2;
const STEPS_PER_HEARTBEAT = 5000;

/** A turn of a loop, a call and an event are one step each. These take the engine far longer. */
export const STEPS_OF = { promise: 3, widget: 20 };

export const work = {
    /** The steps since the script last waited. */
    steps: 0,
    callsThisTick: 0,
    peakCallsPerTick: 0,
    total: 0,
    stopped: "" as "" | "loop" | "memory" | "busy",
};

// Past halfway, the loop to blame is the one that keeps turning and never starts afresh.
const turning = new Set<number>();
const restarted = new Set<number>();

function halt(reason: typeof work.stopped): never {
    work.stopped ||= reason;
    throw new Halt();
}

/** The script calls this before each loop. A loop is named by its offset in the script. */
export function enterLoop(loop: number): void {
    if (work.steps > HALFWAY) {
        restarted.add(loop);
    }
}

let nextHeartbeat = STEPS_PER_HEARTBEAT;

export function heartbeat(): void {
    reportProgress(Math.floor(seconds()));
    nextHeartbeat = work.total + work.steps + STEPS_PER_HEARTBEAT;
}

/** The script calls this on each turn of a loop. A promise's callback counts as a turn of no loop. */
export function turn(loop?: number): void {
    work.steps++;
    if (work.total + work.steps > nextHeartbeat) {
        heartbeat();
    }
    if (work.steps <= HALFWAY) {
        return;
    }
    if (loop !== undefined) {
        turning.add(loop);
    }
    if (work.steps > setup.stepLimit) {
        blameLoop();
        halt("loop");
    }
}

export function countCall(): void {
    work.steps++;
    work.callsThisTick++;
}

function blameLoop(): void {
    const loop = [...turning].find((candidate) => !restarted.has(candidate));
    if (loop !== undefined && !now.cause.guessed && work.stopped === "") {
        raise({ ...originOf(""), kind: "loop", detail: String(loop), form: "" });
    }
}

/** Ends a stretch of the script that ran without waiting. */
export function endStretch(): void {
    if (work.steps > HALFWAY) {
        turning.clear();
        restarted.clear();
    }
    work.total += work.steps + 1;
    work.steps = 0;
    if (work.stopped !== "" || work.total > MATCH_LIMIT) {
        halt("busy");
    }
}

export function endTick(): void {
    work.peakCallsPerTick = Math.max(work.peakCallsPerTick, work.callsThisTick);
    work.callsThisTick = 0;
}
