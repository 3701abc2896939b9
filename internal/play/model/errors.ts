// Decides which of the script's errors are crashes.
import { originOf, raise, stackHere } from "./alarms";
import { Halt, work } from "./budget";
import { type Cause, now, seconds } from "./cause";

/** What the game throws for arguments that fit no overload. */
export class Refusal extends Error {
    override name = "NoMatchingOverload";
}

/** An error, with what was known when it happened. */
export interface Failure {
    error: unknown;
    stack: string;
    cause: Cause;
    guessed: boolean;
    seconds: number;
}

const deliberate = new WeakSet<Error>();
const seen = new WeakSet<Error>();
let lastThrow: { value: unknown; stack: string } | undefined;

/** The script passes the value of each `throw` statement through this. */
export function thrown(value: unknown): unknown {
    if (!(value instanceof Error)) {
        lastThrow = { value, stack: stackHere() };
    } else if (!seen.has(value)) {
        deliberate.add(value);
    }
    return value;
}

/** The engine throws null when it has no memory left even for the error. */
export function isOutOfMemory(error: unknown): boolean {
    if (error === null) {
        return lastThrow?.value !== null;
    }
    return error instanceof Error && error.name === "InternalError" && error.message === "out of memory";
}

export function failureOf(error: unknown): Failure {
    if (isOutOfMemory(error)) {
        work.stopped ||= "memory";
    }
    let stack = "";
    if (error instanceof Error) {
        stack = error.stack ?? "";
    } else if (lastThrow && lastThrow.value === error) {
        stack = lastThrow.stack;
    }
    const guessed = now.cause.guessed || work.stopped !== "";
    return { error, stack, cause: now.cause, guessed, seconds: seconds() };
}

export function crash(failure: Failure, form: "uncaught" | "caught"): void {
    if (!failure.guessed && !(failure.error instanceof Halt)) {
        const origin = originOf(failure.stack, failure.cause, failure.seconds);
        const detail = typeof failure.error === "string" ? `"${failure.error}"` : describe(failure.error);
        raise({ ...origin, kind: "crash", detail, form });
    }
}

/**
 * The script calls this from each `catch` that looks at its error. A package catches on behalf of any handler, so
 * all that it catches counts. What authors both throw and catch themselves is their own business.
 */
export function caught(error: unknown, byPackage: boolean): void {
    const failure = failureOf(error);
    const isAccident = error instanceof Error && !deliberate.has(error);
    if (error instanceof Error) {
        seen.add(error);
    }
    if (isAccident || byPackage) {
        crash(failure, "caught");
    }
}

/** Returns any value as text, as `console.log` would show it. */
export function describe(value: unknown): string {
    try {
        if (typeof value === "object" && !(value instanceof Error)) {
            return JSON.stringify(value);
        }
        return (String as (value: unknown) => string)(value);
    } catch {
        return "[object]";
    }
}
