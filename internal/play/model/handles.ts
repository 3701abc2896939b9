// How entities cross into and out of the script.
import { variant } from "./setup";
import { Alias, Entity } from "./values";

export function toScript(value: unknown): unknown {
    return !variant.handlesAreIdentical && value instanceof Entity ? new Alias(value) : value;
}

export function fromScript(value: unknown): unknown {
    return value instanceof Alias ? value.entity : value;
}
