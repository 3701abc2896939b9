// What the Go side hands to the model. The types mirror those in ../setup.go.

/** One form of a function. A parameter lists the kinds of value that it takes; an empty list takes any. */
export interface Overload {
    parameters: string[][];
    required: number;
    rest: boolean;
    returns: string;
}

export interface MapObject {
    type: string;
    id: number;
    position: [number, number, number];
}

export interface Step {
    action: string;
    name: string;
    number: number;
    /** Counts from 1. 0 is every player. */
    player: number;
}

/** One set of answers to what nobody has documented. */
export interface Variant {
    joinsBeforeStart: boolean;
    handlesAreIdentical: boolean;
    findsNewestWidget: boolean;
    spawnerEventFirst: boolean;
    reusesPlayerIds: boolean;
    firstPlayerId: number;
    madeUp: "low" | "high" | "random";
    seed: number;
    rounds: number;
}

interface Setup {
    functions: Record<string, Overload[]>;
    /** The names of each enum's members, with spaces between them. */
    enums: Record<string, string>;
    strings: { key: string[]; text: string }[];
    /** The level's name, such as "MP_Capstone", or "" when it is not known. */
    level: string;
    hasMap: boolean;
    objects: MapObject[];
    /** Empty for the standard match. */
    steps: Step[];
    variant: Variant;
    stepLimit: number;
}

declare const SETUP: Setup;

export const setup = SETUP;
export const variant = setup.variant;
