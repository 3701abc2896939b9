// The script's Promise. The engine's own cannot tell us of a rejection that nothing handles, nor carry a cause
// across an await. The script's async functions are compiled to generators that use this one.
import { STEPS_OF, turn, work } from "./budget";
import { type Cause, now } from "./cause";
import { caught, crash, type Failure, failureOf } from "./errors";

type Callback = (value: unknown) => unknown;
type Executor = (resolve: (value?: unknown) => void, reject: (error: unknown) => void) => void;

interface Reaction {
    cause: Cause;
    onFulfilled: Callback | undefined;
    onRejected: Callback | undefined;
    next: TrackedPromise;
}

export const jobs: (() => void)[] = [];
const unhandled = new Map<TrackedPromise, Failure>();

/** Runs the callbacks of settled promises, and those that they add. */
export function runJobs(): void {
    try {
        for (const job of jobs) {
            turn();
            job();
        }
    } finally {
        jobs.length = 0;
    }
}

/** A rejection may be handled long after it happened, so this waits for the end of the match. */
export function reportUnhandled(): void {
    for (const failure of unhandled.values()) {
        crash(failure, "uncaught");
    }
}

export class TrackedPromise {
    #state: "pending" | "fulfilled" | "rejected" = "pending";
    #value: unknown;
    #reactions: Reaction[] = [];

    constructor(executor?: Executor) {
        work.steps += STEPS_OF.promise;
        if (executor) {
            this.#follow(executor);
        }
    }

    static resolve(value?: unknown): TrackedPromise {
        if (value instanceof TrackedPromise) {
            return value;
        }
        const promise = new TrackedPromise();
        promise.#resolve(value);
        return promise;
    }

    then(onFulfilled?: Callback, onRejected?: Callback): TrackedPromise {
        const reaction = { cause: now.cause, onFulfilled, onRejected, next: new TrackedPromise() };
        if (this.#state === "pending") {
            this.#reactions.push(reaction);
        } else {
            unhandled.delete(this);
            this.#schedule(reaction);
        }
        return reaction.next;
    }

    catch(onRejected?: Callback): TrackedPromise {
        if (typeof onRejected !== "function" || onRejected.length === 0) {
            return this.then(undefined, onRejected);
        }
        return this.then(undefined, (error) => {
            caught(error, false);
            return onRejected(error);
        });
    }

    finally(onSettled?: () => unknown): TrackedPromise {
        const settled = (): TrackedPromise => TrackedPromise.resolve(onSettled?.());
        const passOn = (): TrackedPromise => settled().then(() => this);
        return this.then(passOn, passOn);
    }

    #follow(executor: Executor): void {
        let done = false;
        const resolve = (value?: unknown): void => {
            if (!done) {
                done = true;
                this.#resolve(value);
            }
        };
        const reject = (error: unknown): void => {
            if (!done) {
                done = true;
                this.#settle("rejected", error);
            }
        };
        try {
            executor(resolve, reject);
        } catch (error) {
            reject(error);
        }
    }

    #resolve(value: unknown): void {
        const then = (value as { then?: Executor } | null | undefined)?.then;
        if (typeof then !== "function") {
            this.#settle("fulfilled", value);
            return;
        }
        const cause = now.cause;
        jobs.push(() => {
            now.cause = cause;
            this.#follow(then.bind(value));
        });
    }

    #settle(state: "fulfilled" | "rejected", value: unknown): void {
        this.#state = state;
        this.#value = value;
        if (state === "rejected") {
            const failure = failureOf(value);
            if (this.#reactions.length === 0) {
                unhandled.set(this, failure);
            }
        }
        for (const reaction of this.#reactions) {
            // What a guessing handler hands to another is a guess too.
            reaction.cause.guessed ||= now.cause.guessed;
            this.#schedule(reaction);
        }
        this.#reactions.length = 0;
    }

    #schedule(reaction: Reaction): void {
        jobs.push(() => {
            this.#react(reaction);
        });
    }

    #react({ cause, onFulfilled, onRejected, next }: Reaction): void {
        now.cause = cause;
        const isFulfilled = this.#state === "fulfilled";
        const callback = isFulfilled ? onFulfilled : onRejected;
        if (typeof callback !== "function") {
            next.#settle(isFulfilled ? "fulfilled" : "rejected", this.#value);
            return;
        }
        try {
            next.#resolve(callback(this.#value));
        } catch (error) {
            next.#settle("rejected", error);
        }
    }
}

// The engine's all, allSettled, any, race and reject work for any class of promise.
Object.setPrototypeOf(TrackedPromise, Promise);
