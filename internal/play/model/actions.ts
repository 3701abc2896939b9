// What a player can do in the match. Each action takes a little time.
import { wait } from "./clock";
import { member } from "./enums";
import { fire } from "./events";
import { viewOf } from "./layout";
import { type MapObject, setOwner } from "./objects";
import { deploy, people, type Player, players } from "./players";
import { team } from "./teams";
import type { Widget } from "./widgets";

export const A_MOMENT = 0.3;

export function isAlive(player: Player): boolean {
    return player.life === "alive";
}

export function deployEveryone(): void {
    for (const player of people) {
        deploy(player);
    }
}

/** Returns someone to kill a player: a living enemy if there is one. */
export function enemyOf(victim: Player): Player {
    const others = players.filter((player) => player !== victim && isAlive(player));
    return others.find((player) => player.team !== victim.team) ?? victim;
}

export function buttonsOf(player: Player): Widget[] {
    const widgets = viewOf(player).map(({ widget }) => widget);
    return widgets.filter((widget) => widget.kind === "button" && widget.style.buttonEnabled);
}

export function click(player: Player, button: Widget): void {
    const wanted = ["ButtonDown", "ButtonUp"].filter((event) => button.events.has(event));
    for (const event of wanted.length > 0 ? wanted : ["ButtonUp"]) {
        if (button.parent) {
            fire("OnPlayerUIButtonEvent", player, button, member("UIButtonEvent", event));
        }
    }
    wait(A_MOMENT);
}

export function interact(player: Player, point: MapObject): void {
    player.position = point.position;
    fire("OnPlayerInteract", player, point);
    wait(A_MOMENT);
}

export function enterArea(player: Player, area: MapObject): void {
    player.position = area.position;
    fire("OnPlayerEnterAreaTrigger", player, area);
    wait(A_MOMENT);
}

export function exitArea(player: Player, area: MapObject): void {
    fire("OnPlayerExitAreaTrigger", player, area);
}

/** Walks a player onto a capture point, and waits there until the team has it. */
export function capture(player: Player, point: MapObject): void {
    player.position = point.position;
    point.visitors = [player];
    fire("OnPlayerEnterCapturePoint", player, point);
    if (point.owner !== player.team) {
        if (point.owner?.id) {
            setOwner(point, team(0));
            fire("OnCapturePointLost", point);
        }
        fire("OnCapturePointCapturing", point);
        wait(2 * A_MOMENT);
        setOwner(point, player.team);
        fire("OnCapturePointCaptured", point);
    }
    wait(A_MOMENT);
}

export function exitCapturePoint(player: Player, point: MapObject): void {
    point.visitors = [];
    fire("OnPlayerExitCapturePoint", player, point);
}
