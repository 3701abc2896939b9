// `mod.Array`. Its functions return new arrays, and never change the one that they get.
import { guess } from "./cause";
import { madeUpAnything } from "./made-up";
import { random } from "./random";
import { type Functions, List } from "./values";

/** What the game returns beyond an array's end is not known. */
function itemAt(list: List, index: number): unknown {
    const whole = Math.floor(index);
    return whole >= 0 && whole < list.items.length ? list.items[whole] : madeUpAnything();
}

function shuffled(list: List): List {
    const ranked = list.items.map((item) => ({ item, rank: random() }));
    return new List(ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item));
}

export const arrayFunctions: Functions = {
    EmptyArray: () => new List([]),
    AppendToArray: (list: List, item: unknown) =>
        new List(list.items.concat(item instanceof List ? item.items : [item])),
    ArraySlice: (list: List, start: number, count: number) => guess(new List(list.items.slice(start, start + count))),
    CountOf: (list: List) => list.items.length,
    ValueInArray: itemAt,
    FirstOf: (list: List) => itemAt(list, 0),
    LastOf: (list: List) => itemAt(list, list.items.length - 1),
    RandomValueInArray: (list: List) => itemAt(list, random() * list.items.length),
    RandomizedArray: shuffled,
    SortedArray: (list: List) => guess(list),
};
