// Strings, and messages as players read them.
import { originOf, raise, stackHere } from "./alarms";
import { now } from "./cause";
import { setup } from "./setup";
import { Entity, fallback, Opaque } from "./values";

/** A `mod.Message`. */
export class Text extends Opaque {
    constructor(
        private readonly pattern: string,
        private readonly values: readonly unknown[] = [],
    ) {
        super("Message");
    }

    read(): string {
        let next = 0;
        return this.pattern.replace(PLACEHOLDER, (whole, position: string) => {
            const index = position === "" ? next++ : Number(position);
            return index < this.values.length ? show(this.values[index]) : whole;
        });
    }
}

const PLACEHOLDER = /\{(\d*)\}/g;
const UNKNOWN = "<unknown string>";

const byKey = new Map(setup.strings.map(({ key, text }) => [key.join("."), text]));
const texts = new Set(byKey.values());

/** Portal appears to make the strings of a mod that has none from its literals. */
function lookUp(text: string): string | undefined {
    const isLiteral = texts.has(text) || byKey.size === 0 || text.trim() === "";
    return byKey.get(text) ?? (isLiteral ? text : undefined);
}

function show(value: unknown): string {
    if (typeof value === "string") {
        return lookUp(value) ?? UNKNOWN;
    }
    if (typeof value === "number") {
        return String(Math.round(value * 100) / 100);
    }
    if (value instanceof Text) {
        return value.read();
    }
    return value instanceof Entity ? value.describe() : UNKNOWN;
}

function alarm(detail: string, form: "text" | "key" | "undefined"): void {
    if (byKey.size > 0 && !now.cause.guessed) {
        raise({ ...originOf(stackHere()), kind: "text", detail, form });
    }
}

function check(value: unknown): void {
    if (value === undefined) {
        const key = now.cause.missingKey;
        alarm(key, key === "" ? "undefined" : "key");
    } else if (typeof value === "string" && lookUp(value) === undefined) {
        alarm(value, "text");
    }
}

export function makeMessage([first, ...values]: unknown[]): Text {
    check(first);
    const pattern = show(first);
    for (let i = 0; i < values.length; i++) {
        // Wrappers pass on optional arguments that they did not get.
        if (typeof values[i] !== "number" && i < (pattern.match(PLACEHOLDER)?.length ?? 0)) {
            check(values[i]);
        }
    }
    now.cause.missingKey = "";
    return new Text(pattern, values);
}

type Group = Record<string, unknown>;

function newGroup(path: string[]): Group {
    const remember = (name: string): undefined => {
        now.cause.missingKey = [...path, name].join(".");
    };
    return Object.create(fallback(remember)) as Group;
}

function put(group: Group, name: string, value: unknown): void {
    Object.defineProperty(group, name, { value, enumerable: true, writable: true, configurable: true });
}

function nest(leafOf: (key: string[], text: string) => string): Group {
    const root = newGroup([]);
    for (const { key, text } of setup.strings) {
        let group = root;
        for (const [depth, name] of key.entries()) {
            if (depth === key.length - 1) {
                put(group, name, leafOf(key, text));
                break;
            }
            if (!Object.hasOwn(group, name)) {
                put(group, name, newGroup(key.slice(0, depth + 1)));
            }
            group = group[name] as Group;
        }
    }
    return root;
}

export function stringKeys(): Group {
    return nest((key) => key.join("."));
}

export function stringTexts(): Group {
    return nest((_, text) => text);
}
