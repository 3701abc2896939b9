// Arithmetic on numbers.
import { random } from "./random";
import type { Functions } from "./values";

export const DEGREE = Math.PI / 180;

export const mathFunctions: Functions = {
    AbsoluteValue: Math.abs,
    Ceiling: Math.ceil,
    Floor: Math.floor,
    Max: Math.max,
    Min: Math.min,
    RaiseToPower: Math.pow,
    RoundToInteger: Math.round,
    SquareRoot: Math.sqrt,
    Modulo: (a: number, b: number) => a % b,
    RandomReal: (low: number, high: number) => low + random() * (high - low),

    Pi: () => Math.PI,
    DegreesToRadians: (degrees: number) => degrees * DEGREE,
    RadiansToDegrees: (radians: number) => radians / DEGREE,
    AngleDifference: (a: number, b: number) => ((((b - a) % 360) + 540) % 360) - 180,
    SineFromRadians: Math.sin,
    CosineFromRadians: Math.cos,
    TangentFromRadians: Math.tan,
    SineFromDegrees: (degrees: number) => Math.sin(degrees * DEGREE),
    CosineFromDegrees: (degrees: number) => Math.cos(degrees * DEGREE),
    TangentFromDegrees: (degrees: number) => Math.tan(degrees * DEGREE),
    ArcsineInRadians: Math.asin,
    ArccosineInRadians: Math.acos,
    ArctangentInRadians: Math.atan,
    ArcsineInDegrees: (value: number) => Math.asin(value) / DEGREE,
    ArccosineInDegrees: (value: number) => Math.acos(value) / DEGREE,
    ArctangentInDegrees: (value: number) => Math.atan(value) / DEGREE,
};
