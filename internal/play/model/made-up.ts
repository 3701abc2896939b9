// Values for what the model does not know. They differ between variants, and mark the handler that reads them.
import { guess } from "./cause";
import { isEnum, member, memberNames } from "./enums";
import { random } from "./random";
import { variant } from "./setup";
import { Text } from "./text";
import { Entity, List, Transform, Vector, ZERO } from "./values";

/** Returns 0 or 1 in the variants at the extremes, and anything between in the other. */
export function madeUpFraction(): number {
    const fixed = { low: 0, high: 1, random: undefined }[variant.madeUp];
    return guess(fixed ?? random());
}

export function madeUpBoolean(): boolean {
    return madeUpFraction() > 0.5;
}

export function madeUpEntity(type: string): Entity {
    const entity = new Entity(type, -1);
    entity.fitsAnyType = true;
    return guess(entity);
}

/** Returns a value of no known type, such as that of a variable which was never set. */
export function madeUpAnything(): unknown {
    return guess({ low: 0, high: undefined, random: madeUpEntity("Object") }[variant.madeUp]);
}

/** Returns a value of a kind that the typings name. */
export function madeUp(kind: string): unknown {
    switch (kind) {
        case "void":
            return undefined;
        case "any":
            return madeUpAnything();
        case "boolean":
            return madeUpBoolean();
        case "number":
            return Math.round(madeUpFraction() * 30);
        case "string":
            return guess("");
        case "[]":
            return guess([]);
        case "Array":
            return guess(new List([]));
        case "Message":
            return guess(new Text(""));
        case "Transform":
            return guess(new Transform(ZERO, ZERO));
        case "Vector":
            return new Vector(madeUpFraction(), 0, madeUpFraction());
        default:
            return isEnum(kind) ? guess(member(kind, memberNames(kind)[0] ?? "")) : madeUpEntity(kind);
    }
}
