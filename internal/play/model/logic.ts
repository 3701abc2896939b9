// Comparisons and tests of values.
import { guess } from "./cause";
import { madeUpBoolean } from "./made-up";
import { kindOf } from "./overloads";
import { Player } from "./players";
import { Entity, type Functions, List, type Member, Vector } from "./values";

export function equals(a: unknown, b: unknown): boolean {
    if (a instanceof Vector && b instanceof Vector) {
        return a.x === b.x && a.y === b.y && a.z === b.z;
    }
    if (a instanceof List && b instanceof List) {
        return a.items.length === b.items.length && a.items.every((item, i) => equals(item, b.items[i]));
    }
    return a === b;
}

function isType(value: unknown, type: Member): boolean {
    const name = type.name.replace(/^Enum_/, "").toLowerCase();
    if (kindOf(value).toLowerCase() === name) {
        return true;
    }
    if (value instanceof Entity && name === "object") {
        return guess(true);
    }
    return value instanceof Entity && value.fitsAnyType && madeUpBoolean();
}

function isValid(value: unknown): boolean {
    if (value instanceof Player) {
        return value.isPresent;
    }
    return value instanceof Entity ? value.id >= 0 : value !== undefined && value !== null;
}

export const logicFunctions: Functions = {
    And: (a: boolean, b: boolean) => a && b,
    Or: (a: boolean, b: boolean) => a || b,
    Xor: (a: boolean, b: boolean) => a !== b,
    Not: (a: boolean) => !a,
    IfThenElse: (test: boolean, yes: unknown, no: unknown) => (test ? yes : no),
    Concat: (a: string, b: string) => a + b,

    Equals: equals,
    NotEqualTo: (a: unknown, b: unknown) => !equals(a, b),
    GreaterThan: (a: number, b: number) => a > b,
    GreaterThanEqualTo: (a: number, b: number) => a >= b,
    LessThan: (a: number, b: number) => a < b,
    LessThanEqualTo: (a: number, b: number) => a <= b,

    IsType: isType,
    IsValid: isValid,
    IsUndefined: (value: unknown) => value === undefined,
};
