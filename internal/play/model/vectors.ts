// Vectors and transforms, and the operators that take a vector or a number.
import { DEGREE } from "./maths";
import { type Functions, Transform, Vector, ZERO } from "./values";

export function plus(a: Vector, b: Vector): Vector {
    return new Vector(a.x + b.x, a.y + b.y, a.z + b.z);
}

function minus(a: Vector, b: Vector): Vector {
    return new Vector(a.x - b.x, a.y - b.y, a.z - b.z);
}

function times(v: Vector, factor: number): Vector {
    return new Vector(v.x * factor, v.y * factor, v.z * factor);
}

function dot(a: Vector, b: Vector): number {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

function cross(a: Vector, b: Vector): Vector {
    return new Vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

export function distance(a: Vector, b: Vector): number {
    return Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
}

function normalize(v: Vector): Vector {
    const length = distance(v, ZERO);
    return length === 0 ? ZERO : times(v, 1 / length);
}

function angleBetween(a: Vector, b: Vector): number {
    const cosine = dot(normalize(a), normalize(b));
    return Math.acos(Math.max(-1, Math.min(1, cosine))) / DEGREE;
}

export const FORWARD = new Vector(0, 0, -1);

export const vectorFunctions: Functions = {
    CreateVector: (x: number, y: number, z: number) => new Vector(x, y, z),
    XComponentOf: (v: Vector) => v.x,
    YComponentOf: (v: Vector) => v.y,
    ZComponentOf: (v: Vector) => v.z,

    Add: (a: Vector | number, b: never) => (a instanceof Vector ? plus(a, b) : a + (b as number)),
    Subtract: (a: Vector | number, b: never) => (a instanceof Vector ? minus(a, b) : a - b),
    Multiply: (a: Vector | number, b: number) => (a instanceof Vector ? times(a, b) : a * b),
    Divide: (a: Vector | number, b: number) => (a instanceof Vector ? times(a, 1 / b) : a / b),

    AngleBetweenVectors: angleBetween,
    CrossProduct: cross,
    DistanceBetween: distance,
    DotProduct: dot,
    Normalize: normalize,
    VectorTowards: (from: Vector, to: Vector) => minus(to, from),
    DirectionTowards: (from: Vector, to: Vector) => normalize(minus(to, from)),

    UpVector: () => new Vector(0, 1, 0),
    DownVector: () => new Vector(0, -1, 0),
    LeftVector: () => new Vector(-1, 0, 0),
    RightVector: () => new Vector(1, 0, 0),
    ForwardVector: () => FORWARD,
    BackwardVector: () => times(FORWARD, -1),

    CreateTransform: (position: Vector, rotation: Vector) => new Transform(position, rotation),
    GetTransformPosition: (transform: Transform) => transform.position,
    GetTransformRotation: (transform: Transform) => transform.rotation,
};
