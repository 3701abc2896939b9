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
const MAX_ALIKE = 20;
const MAX_STACK_LENGTH = 2000;

export const stacks = new Map<string, number>();
export const alarms = new Map<string, Alarm[]>();

export function stackHere(): string {
    return new Error().stack ?? "";
}

export function stackIndex(stack: string): number {
    return remembered(stacks, stack.slice(0, MAX_STACK_LENGTH), () => stacks.size);
}

export function originOf(stack: string, cause: Cause = now.cause, at: number = seconds()): Origin {
    return { stack: stackIndex(stack), event: cause.event, about: cause.about?.describe() ?? "", seconds: at };
}

/** Keeps the first few different alarms from each stack, so that one on every tick leaves room for others. */
export function raise(alarm: Alarm): void {
    if (alarms.size < MAX_ALARMS) {
        const alike = remembered(alarms, `${alarm.kind} ${alarm.stack}`, () => []);
        if (alike.length < MAX_ALIKE && !alike.some(({ detail }) => detail === alarm.detail)) {
            alike.push(alarm);
        }
    }
}
