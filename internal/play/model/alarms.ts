// What went wrong during the match. The Go side turns stacks into lines, and decides what to report.
import { type Cause, now, seconds } from "./cause";
import { remembered } from "./values";

export interface Origin {
    /** An index into `stacks`. */
    stack: number;
    event: string;
    about: string;
    seconds: number;
}

interface Alarm extends Origin {
    kind: "crash" | "loop" | "text";
    /** The error's message, the loop's offset in the script, or the unknown text. */
    detail: string;
    /** The flavour of the alarm: see Alarm in ../result.go. */
    form: string;
}

const MAX_ALARMS = 500;
const MAX_STACK_LENGTH = 2000;

export const stacks = new Map<string, number>();
export const alarms = new Map<string, Alarm>();

export function stackHere(): string {
    return new Error().stack ?? "";
}

export function stackIndex(stack: string): number {
    return remembered(stacks, stack.slice(0, MAX_STACK_LENGTH), () => stacks.size);
}

export function originOf(stack: string, cause: Cause = now.cause, at: number = seconds()): Origin {
    return { stack: stackIndex(stack), event: cause.event, about: cause.about?.describe() ?? "", seconds: at };
}

/** Keeps the first alarm of each kind from each stack. */
export function raise(alarm: Alarm): void {
    const key = `${alarm.kind} ${alarm.stack}`;
    if (alarms.size < MAX_ALARMS && !alarms.has(key)) {
        alarms.set(key, alarm);
    }
}
