// Puts `mod` together: its shape from the typings, and its behaviour from the files that model each subject.
import { arrayFunctions } from "./arrays";
import { countCall } from "./budget";
import { guess, now } from "./cause";
import { enumOf } from "./enums";
import { Refusal } from "./errors";
import { gameFunctions } from "./game";
import { fromScript, toScript } from "./handles";
import { logicFunctions } from "./logic";
import { madeUp } from "./made-up";
import { mathFunctions } from "./maths";
import { getterOf, objectFunctions } from "./objects";
import { findDoubtfulOverload, findOverload, kindOf } from "./overloads";
import { playerFunctions } from "./players";
import { type Overload, setup, variant } from "./setup";
import { soldierFunctions } from "./soldiers";
import { teamFunctions } from "./teams";
import { makeMessage, stringKeys, stringTexts } from "./text";
import { uiFunctions } from "./ui";
import { fallback, type Functions } from "./values";
import { variableFunctions } from "./variables";
import { vectorFunctions } from "./vectors";
import { vehicleFunctions } from "./vehicles";

type Callable = (...values: unknown[]) => unknown;

const modelled: Functions = {
    ...arrayFunctions,
    ...gameFunctions,
    ...logicFunctions,
    ...mathFunctions,
    ...objectFunctions,
    ...playerFunctions,
    ...soldierFunctions,
    ...teamFunctions,
    ...uiFunctions,
    ...variableFunctions,
    ...vectorFunctions,
    ...vehicleFunctions,
};

function refuse(name: string, overloads: Overload[], kinds: string[]): unknown {
    // The arguments may stem from a guess, and throwing would spoil the picture.
    if (now.cause.guessed) {
        return madeUp(overloads[0]?.returns ?? "void");
    }
    throw new Refusal(`mod.${name} does not take (${kinds.join(", ")})`);
}

function answer(model: Callable | undefined, overload: Overload, values: unknown[]): unknown {
    if (!model) {
        return madeUp(overload.returns);
    }
    try {
        return model(...values);
    } catch (error) {
        // The typings let through something that the model does not expect, which is not the script's fault.
        if (error instanceof TypeError) {
            return guess(madeUp(overload.returns));
        }
        throw error;
    }
}

function makeFunction(name: string, overloads: Overload[]): Callable {
    const model = (modelled[name] ?? getterOf(name, overloads)) as Callable | undefined;
    return (...given) => {
        countCall();
        const values = variant.handlesAreIdentical ? given : given.map(fromScript);
        const overload = findOverload(overloads, values) ?? findDoubtfulOverload(overloads, values.slice());
        if (!overload) {
            return refuse(name, overloads, values.map(kindOf));
        }
        return toScript(answer(model, overload, values));
    };
}

/** `Message` takes anything, since what is wrong with its arguments has an alarm of its own. */
function message(...given: unknown[]): unknown {
    countCall();
    return makeMessage(given.map(fromScript));
}

export function makeMod(): object {
    const mod: Record<string, unknown> = { stringkeys: stringKeys(), strings: stringTexts() };
    for (const [name, overloads] of Object.entries(setup.functions)) {
        mod[name] = makeFunction(name, overloads);
    }
    mod.Message = message;
    for (const name of Object.keys(setup.enums)) {
        Object.defineProperty(mod, name, { enumerable: true, get: () => enumOf(name) });
    }
    // The game may be newer than the typings.
    const unknown = fallback(() => guess<unknown>(undefined));
    return Object.setPrototypeOf(mod, unknown) as object;
}
