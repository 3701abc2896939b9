// Global variables, and those of an object.
import { guess, seconds } from "./cause";
import { madeUpAnything } from "./made-up";
import { type Entity, type Functions, List, Opaque, remembered } from "./values";

class Variable extends Opaque {
    private content: { value: unknown } | undefined;
    private chase: { from: number; to: number; start: number; duration: number } | undefined;

    constructor() {
        super("Variable");
    }

    get(): unknown {
        if (this.chase) {
            const { from, to, start, duration } = this.chase;
            const done = duration > 0 ? Math.min((seconds() - start) / duration, 1) : 1;
            return from + (to - from) * done;
        }
        return this.content ? this.content.value : madeUpAnything();
    }

    set(value: unknown): void {
        this.content = { value };
        this.chase = undefined;
    }

    /** Moves a number towards another, in a time that may depend on the gap between them. */
    chaseTo(to: number, durationOf: (gap: number) => number): void {
        const current = this.get();
        const from = typeof current === "number" ? current : guess(0);
        this.chase = { from, to, start: seconds(), duration: durationOf(Math.abs(to - from)) };
    }
}

const owners = new Map<Entity | undefined, Map<number, Variable>>();

function variableOf(owner: Entity | undefined, index: number): Variable {
    const variables = remembered(owners, owner, () => new Map<number, Variable>());
    return remembered(variables, index, () => new Variable());
}

export const variableFunctions: Functions = {
    GlobalVariable: (index: number) => variableOf(undefined, index),
    ObjectVariable: variableOf,
    GetVariable: (variable: Variable) => variable.get(),
    SetVariable(variable: Variable, value: unknown) {
        variable.set(value);
    },
    SetVariableAtIndex(variable: Variable, index: number, value: unknown) {
        const current = variable.get();
        const items = current instanceof List ? current.items.slice() : [];
        items[index] = value;
        variable.set(new List(items));
    },
    ChaseVariableAtRate(variable: Variable, to: number, rate: number) {
        variable.chaseTo(to, (gap) => gap / Math.abs(rate));
    },
    ChaseVariableOverTime(variable: Variable, to: number, duration: number) {
        variable.chaseTo(to, () => duration);
    },
    StopChasingVariable(variable: Variable) {
        variable.set(variable.get());
    },
};
