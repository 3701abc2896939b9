// Holds a call's arguments against the typings, as the game does.
import { isEnum } from "./enums";
import type { Overload } from "./setup";
import { Entity, Member, Opaque } from "./values";
import { ui } from "./widgets";

export function kindOf(value: unknown): string {
    if (value instanceof Opaque) {
        return value.type;
    }
    return value === null ? "null" : typeof value;
}

type Test = (kinds: string[], value: unknown) => boolean;

const surelyFits: Test = (kinds, value) => kinds.length === 0 || kinds.includes(kindOf(value));

/** Whether the game takes these is not known, or they may be wrong only because of a guess of ours. */
const mayFit: Test = (kinds, value) => {
    if (surelyFits(kinds, value)) {
        return true;
    }
    if (value instanceof Entity) {
        return value.fitsAnyType;
    }
    if (value instanceof Member) {
        return kinds.includes("number");
    }
    if (value === undefined || value === null) {
        return ui.hasMissedName && kinds.includes("UIWidget");
    }
    return typeof value === "number" && kinds.some(isEnum);
};

function fits({ parameters, required, rest }: Overload, values: unknown[], test: Test): boolean {
    if (values.length < required || (values.length > parameters.length && !rest)) {
        return false;
    }
    for (let i = 0; i < values.length; i++) {
        if (!test(parameters[i] ?? parameters.at(-1) ?? [], values[i])) {
            return false;
        }
    }
    return true;
}

export function findOverload(overloads: Overload[], values: unknown[]): Overload | undefined {
    for (const overload of overloads) {
        if (fits(overload, values, surelyFits)) {
            return overload;
        }
    }
    return undefined;
}

/** Gives a call the benefit of the doubt. It may drop arguments that are undefined from the end. */
export function findDoubtfulOverload(overloads: Overload[], values: unknown[]): Overload | undefined {
    const found = overloads.find((overload) => fits(overload, values, mayFit));
    if (found || values.length === 0 || values.at(-1) !== undefined) {
        return found;
    }
    values.pop();
    return findDoubtfulOverload(overloads, values);
}
