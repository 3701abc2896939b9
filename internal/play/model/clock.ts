// Moves the match on, tick by tick.
import { endTick, heartbeat } from "./budget";
import { now, TICKS_PER_SECOND } from "./cause";
import { handlers, runScript, runTimers } from "./events";
import { toScript } from "./handles";
import { game } from "./game";
import { objectsOf } from "./objects";
import { players } from "./players";
import { team } from "./teams";
import type { Entity } from "./values";
import { vehicles } from "./vehicles";

/** Unwinds the match when the script has ended it. */
export class GameOver extends Error {}

const ONGOING = "Ongoing";

function entitiesOf(type: string): readonly Entity[] {
    switch (type) {
        case "Player":
            return players;
        case "Team":
            return [team(1), team(2)];
        case "Vehicle":
            return vehicles;
        default:
            return objectsOf(type);
    }
}

let ongoing: { event: string; type: string }[] = [];

/** Starts to call the Ongoing handlers on every tick. */
export function startOngoing(): void {
    const events = [...handlers.keys()].filter((event) => event.startsWith(ONGOING));
    ongoing = events.map((event) => ({ event, type: event.slice(ONGOING.length) }));
}

function runOngoing(event: string, type: string): void {
    const handler = handlers.get(event);
    if (!handler) {
        return;
    }
    if (type === "Global") {
        runScript(event, handler, []);
        return;
    }
    for (const entity of entitiesOf(type).slice()) {
        runScript(event, handler, [toScript(entity)], entity);
    }
}

function tick(): void {
    endTick();
    now.tick++;
    if (!game.paused) {
        game.elapsedTicks++;
    }
    if (now.tick % TICKS_PER_SECOND === 0) {
        heartbeat();
    }
    runTimers();
    for (const { event, type } of ongoing) {
        runOngoing(event, type);
    }
}

/** Lets some seconds pass. */
export function wait(delay: number): void {
    for (let left = Math.round(delay * TICKS_PER_SECOND); left > 0; left--) {
        tick();
        if (game.phase === "decided") {
            throw new GameOver();
        }
    }
}
