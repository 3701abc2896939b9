// Counts the widgets that exist between rounds, by where they were made.
import type { Origin } from "./alarms";
import { Player } from "./players";
import { type Entity, remembered } from "./values";
import { root, type Widget } from "./widgets";

/** The widgets made at one stack, under parents made at another. The origin is that of the newest. */
interface Tally extends Origin {
    parentStack: number;
    count: number;
}

export const censuses: Tally[][] = [];

function hasLeft(entity: Entity | undefined): boolean {
    return entity instanceof Player && !entity.isPresent;
}

function belongsToLeaver({ receiver, madeFor }: Widget): boolean {
    return hasLeft(receiver) || (!(receiver instanceof Player) && hasLeft(madeFor));
}

function countChildren(parent: Widget, tallies: Map<string, Tally>): void {
    const parentStack = parent.origin.stack;
    for (const widget of parent.children) {
        if (!belongsToLeaver(widget)) {
            const key = `${widget.origin.stack} ${parentStack}`;
            const tally = remembered(tallies, key, () => ({ ...widget.origin, parentStack, count: 0 }));
            Object.assign(tally, widget.origin, { count: tally.count + 1 });
            countChildren(widget, tallies);
        }
    }
}

export function takeCensus(): void {
    const tallies = new Map<string, Tally>();
    countChildren(root, tallies);
    censuses.push([...tallies.values()]);
}
