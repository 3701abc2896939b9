// Which event the running code stems from. A cause follows its handler across every await.
import type { Entity } from "./values";

export interface Cause {
    /** The handler's name, or "" while the script loads. */
    readonly event: string;
    readonly about: Entity | undefined;
    /** Set once the code has read something that the model made up. What goes wrong after that may be our fault. */
    guessed: boolean;
    /** The last key that the code looked for in `mod.stringkeys` and did not find. */
    missingKey: string;
}

export function newCause(event: string, about?: Entity): Cause {
    return { event, about, guessed: false, missingKey: "" };
}

export const now = { cause: newCause(""), tick: 0 };

export const TICKS_PER_SECOND = 30;

export function seconds(): number {
    return now.tick / TICKS_PER_SECOND;
}

/** Marks a value as made up. */
export function guess<T>(value: T): T {
    now.cause.guessed = true;
    return value;
}
