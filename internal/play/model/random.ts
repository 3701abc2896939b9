// Chance, from the variant's seed alone.
import { variant } from "./setup";

const MODULUS = 2147483647;
const MULTIPLIER = 48271;

let state = variant.seed;

/** Returns a number from 0 up to 1, by Lehmer's method. */
export function random(): number {
    state = (state * MULTIPLIER) % MODULUS;
    return (state - 1) / (MODULUS - 1);
}
