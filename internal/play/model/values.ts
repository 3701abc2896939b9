// The values that pass between a script and the game.

/** A value that a script can hold, but not look into. `type` is its name in the typings. */
export class Opaque {
    constructor(readonly type: string) {}

    toJSON(): object {
        return {};
    }
}

export class Vector extends Opaque {
    constructor(
        readonly x: number,
        readonly y: number,
        readonly z: number,
    ) {
        super("Vector");
    }
}

export const ZERO = new Vector(0, 0, 0);
export const ONE = new Vector(1, 1, 1);

export class Transform extends Opaque {
    constructor(
        readonly position: Vector,
        readonly rotation: Vector,
    ) {
        super("Transform");
    }
}

/** A `mod.Array`. */
export class List extends Opaque {
    constructor(readonly items: readonly unknown[]) {
        super("Array");
    }
}

/** A member of one of `mod`'s enums. In the game these are objects, not numbers. */
export class Member extends Opaque {
    constructor(
        enumName: string,
        readonly name: string,
    ) {
        super(enumName);
    }
}

/** Something in the match that has an identity. */
export class Entity extends Opaque {
    position = ZERO;
    rotation = ZERO;
    /** Set when we only guess its type, so that any function must accept it. */
    fitsAnyType = false;

    constructor(
        type: string,
        readonly id: number,
    ) {
        super(type);
    }

    describe(): string {
        return `${this.type} ${this.id}`;
    }
}

/** Another handle on an entity, for the variants in which `===` does not hold. */
export class Alias extends Opaque {
    constructor(readonly entity: Entity) {
        super(entity.type);
    }
}

/** The functions of `mod` that one file models. Their arguments have been checked against the typings. */
export type Functions = Record<string, (...values: never[]) => unknown>;

/** Returns what a map holds for a key, and makes it the first time. */
export function remembered<K, V>(map: Map<K, V>, key: K, make: () => V): V {
    let value = map.get(key);
    if (value === undefined) {
        value = make();
        map.set(key, value);
    }
    return value;
}

/** Returns a prototype that answers for the properties which an object lacks, at no cost to those that it has. */
export function fallback(onMissing: (name: string) => unknown): object {
    const probes = ["then", "toJSON", "__esModule"];
    return new Proxy(
        {},
        {
            get(plain, name): unknown {
                if (typeof name === "symbol" || name in plain || probes.includes(name)) {
                    return Reflect.get(plain, name);
                }
                return onMissing(name);
            },
        },
    );
}
