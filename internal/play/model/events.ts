// Calls the script's handlers, now or on a later tick.
import { endStretch } from "./budget";
import { newCause, now, TICKS_PER_SECOND } from "./cause";
import { crash, failureOf } from "./errors";
import { toScript } from "./handles";
import { jobs, runJobs, TrackedPromise } from "./promise";
import { Entity, remembered } from "./values";

export type Handler = (...values: unknown[]) => unknown;

export const handlers = new Map<string, Handler>();
const timers = new Map<number, (() => void)[]>();

/** Runs some of the script, and all that follows from it without waiting. */
export function runScript(event: string, code: Handler, values: unknown[], about?: Entity): void {
    now.cause = newCause(event, about);
    try {
        code(...values);
    } catch (error) {
        crash(failureOf(error), "uncaught");
    }
    finishStretch();
}

function finishStretch(): void {
    if (jobs.length > 0) {
        runJobs();
    }
    endStretch();
}

/** Calls a handler, if the script has it. Only the match may do so: a function of `mod` uses `later`. */
export function fire(event: string, ...values: unknown[]): void {
    const handler = handlers.get(event);
    if (handler) {
        const about = values.find((value) => value instanceof Entity);
        runScript(event, handler, values.map(toScript), about);
    }
}

/** Does something on the first tick after a delay in seconds, and never on this one. */
export function later(action: () => void, delay = 0): void {
    const ticks = Math.ceil(delay * TICKS_PER_SECOND - 1e-6);
    remembered(timers, now.tick + (ticks > 1 ? ticks : 1), () => []).push(action);
}

export function runTimers(): void {
    for (const action of timers.get(now.tick) ?? []) {
        now.cause = newCause("");
        action();
        finishStretch();
    }
    timers.delete(now.tick);
}

export function sleep(delay: number): TrackedPromise {
    return new TrackedPromise((resolve) => {
        later(resolve, delay);
    });
}
