// Portal's modlib, for mods that do not have its source.
import { guess } from "./cause";
import { sleep } from "./events";
import { fromScript, toScript } from "./handles";
import { equals } from "./logic";
import { ParseUI } from "./parse-ui";
import { membersOf } from "./teams";
import { Entity, fallback, List, remembered } from "./values";

type Test = (item: unknown, argument?: unknown) => boolean;

const POLL_SECONDS = 0.2;

class ConditionState {
    private was = false;

    /** Returns true only when the condition has just turned true. */
    update(is: boolean): boolean {
        const hasTurned = is && !this.was;
        this.was = is;
        return hasTurned;
    }
}

const conditions = new Map<string, ConditionState>();

function conditionOf(owner: string, index: number): ConditionState {
    return remembered(conditions, `${owner} ${index}`, () => new ConditionState());
}

function idOf(handle: unknown): number {
    const entity = fromScript(handle);
    return entity instanceof Entity ? entity.id : guess(-1);
}

function itemsOf(list: unknown): unknown[] {
    return list instanceof List ? list.items.map(toScript) : guess([]);
}

async function WaitUntil(limit: number, test: () => boolean): Promise<void> {
    for (let waited = 0; waited < limit && !test(); waited += POLL_SECONDS) {
        await (sleep(POLL_SECONDS) as PromiseLike<unknown>);
    }
}

/** The game draws its messages itself, so they are in no picture. */
function showNothing(): void {
    return;
}

const members: Record<string, unknown> = {
    Concat: (a: string, b: string) => a + b,
    And: (...values: boolean[]) => values.every(Boolean),
    AndFn: (...tests: (() => boolean)[]) => tests.every((test) => test()),
    IfThenElse: (test: boolean, yes: () => unknown, no: () => unknown) => (test ? yes() : no()),
    Equals: (a: unknown, b: unknown) => equals(fromScript(a), fromScript(b)),

    getPlayerId: idOf,
    getTeamId: idOf,
    getPlayersInTeam: (team: unknown) => membersOf(fromScript(team) as Entity).map(toScript),

    ConvertArray: itemsOf,
    FilteredArray(list: List, test: Test) {
        const kept = itemsOf(list).filter((item) => test(item));
        return new List(kept.map(fromScript));
    },
    SortedArray: (items: unknown[], compare: (a: unknown, b: unknown) => number) => [...items].sort(compare),
    IndexOfFirstTrue: (list: List, test: Test, argument?: unknown) =>
        itemsOf(list).findIndex((item) => test(item, argument)),
    IsTrueForAll: (list: List, test: Test, argument?: unknown) => itemsOf(list).every((item) => test(item, argument)),
    IsTrueForAny: (list: List, test: Test, argument?: unknown) => itemsOf(list).some((item) => test(item, argument)),

    WaitUntil,
    ConditionState,
    getGlobalCondition: (index: number) => conditionOf("Global", index),

    ShowNotificationMessage: showNothing,
    ShowHighlightedGameModeMessage: showNothing,
    ShowEventGameModeMessage: showNothing,
    DisplayCustomNotificationMessage: showNothing,
    ClearCustomNotificationMessage: showNothing,
    ClearAllCustomNotificationMessages: showNothing,

    ParseUI,
};

for (const type of ["Player", "Team", "CapturePoint", "MCOM", "Vehicle", "HQ", "Sector", "VehicleSpawner"]) {
    members[`get${type}Condition`] = (object: unknown, index: number) => conditionOf(`${type} ${idOf(object)}`, index);
}

/** modlib changes between versions of the SDK, so a member that we do not know is a guess, never an error. */
const unknownMembers = fallback(() => guess(showNothing));

export const modlib = Object.setPrototypeOf(members, unknownMembers) as object;
