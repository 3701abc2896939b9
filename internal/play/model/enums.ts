// The enums of `mod`. Some have a thousand members, so each is made when it is first used.
import { guess } from "./cause";
import { setup } from "./setup";
import { fallback, Member, remembered } from "./values";

type Enum = Record<string, Member | undefined>;

const made = new Map<string, Enum>();

export function isEnum(name: string): boolean {
    return Object.hasOwn(setup.enums, name);
}

export function memberNames(enumName: string): string[] {
    return setup.enums[enumName]?.split(" ") ?? [];
}

function makeEnum(enumName: string): Enum {
    const members: Enum = {};
    for (const name of memberNames(enumName)) {
        members[name] = new Member(enumName, name);
    }
    // The game may be newer than the typings.
    const unknown = fallback(() => guess<unknown>(undefined));
    return Object.setPrototypeOf(members, unknown) as Enum;
}

export function enumOf(name: string): Enum {
    return remembered(made, name, () => makeEnum(name));
}

export function member(enumName: string, name: string): Member {
    return enumOf(enumName)[name] ?? new Member(enumName, name);
}
