// Replaces what the engine would take from the real world, and adds the console.
import { work } from "./budget";
import { seconds } from "./cause";
import { describe } from "./errors";
import { TrackedPromise } from "./promise";
import { random } from "./random";
import { fallback } from "./values";

const MAX_LOG_LINES = 1000;
const MAX_LINE_LENGTH = 1000;

export const log = { lines: [] as string[], dropped: 0 };

function write(...values: unknown[]): void {
    if (log.lines.length < MAX_LOG_LINES) {
        log.lines.push(values.map(describe).join(" ").slice(0, MAX_LINE_LENGTH));
    } else {
        log.dropped++;
    }
}

const RealDate = Date;
const START = RealDate.UTC(2026, 0, 1, 12);
const STEPS_PER_MILLISECOND = 100;
let latest = START;

/** The match's time. Work moves it on a little, so that a loop which watches the clock ends. */
function matchTime(): number {
    latest = Math.max(latest, Math.floor(START + seconds() * 1000 + work.steps / STEPS_PER_MILLISECOND));
    return latest;
}

function installDate(): void {
    RealDate.now = matchTime;
    globalThis.Date = new Proxy(RealDate, {
        apply: () => new RealDate(matchTime()).toString(),
        construct: (real, values, target) =>
            Reflect.construct(real, values.length > 0 ? values : [matchTime()], target) as object,
    });
    RealDate.prototype.constructor = Date;
}

/** Makes the machine's time zone invisible. */
function useUTC(): void {
    const methods = RealDate.prototype as unknown as Record<string, unknown>;
    for (const name of Object.getOwnPropertyNames(methods).filter((method) => /^[gs]etUTC/.test(method))) {
        methods[name.replace("UTC", "")] = methods[name];
    }
    for (const part of ["", "Date", "Time"]) {
        methods[`to${part}String`] = methods.toUTCString;
        methods[`toLocale${part}String`] = methods.toUTCString;
    }
    methods.getTimezoneOffset = (): number => 0;
}

export function installGlobals(mod: object): void {
    installDate();
    useUTC();
    Math.random = random;
    const console = Object.assign(Object.create(fallback(() => write)) as object, { log: write });
    Object.assign(globalThis, { mod, console, Promise: TrackedPromise });
}
