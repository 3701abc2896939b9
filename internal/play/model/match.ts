// The standard match, which tries a little of everything.
import * as act from "./actions";
import { startOngoing, wait } from "./clock";
import { fire } from "./events";
import { type MapObject, objectsOf } from "./objects";
import { takePicture } from "./pictures";
import { deploy, join, people, type Player } from "./players";
import { playRounds } from "./rounds";
import { setup, variant } from "./setup";
import { enterVehicle, leaveVehicle, spawnVehicle, vehicles } from "./vehicles";
import type { Widget } from "./widgets";

const PLAYERS = 4;
const COUNTDOWN_SECONDS = 30;
const MAX_CLICKS = 40;
const MAX_VISITS = 16;
const MAX_MENUS = 3;
const CLOSES_A_MENU = /close|exit|cancel|back(?!ground)/i;

/** Starts the game mode. In some variants the first player is there already. */
export function start(): void {
    if (variant.joinsBeforeStart) {
        join();
    }
    fire("OnGameModeStarted");
    startOngoing();
    wait(1);
}

/** Buttons are known by name and origin, since a menu may be built anew after every click. */
const clicked = new Set<string>();
let menus = 0;

function keyOf(button: Widget): string {
    return `${button.origin.stack} ${button.name}`;
}

function nextButton(player: Player): Widget | undefined {
    if (clicked.size >= MAX_CLICKS) {
        return undefined;
    }
    const fresh = act.buttonsOf(player).filter((button) => !clicked.has(keyOf(button)));
    return fresh.find((button) => !CLOSES_A_MENU.test(button.name)) ?? fresh[0];
}

function clickThroughMenu(player: Player): void {
    if (nextButton(player) && menus < MAX_MENUS) {
        menus++;
        takePicture(menus === 1 ? "menu" : `menu-${menus}`);
    }
    for (let button = nextButton(player); button; button = nextButton(player)) {
        clicked.add(keyOf(button));
        act.click(player, button);
    }
}

/** Takes a player to each object of a type, as long as the script lets them be there. */
function visitEach(type: string, player: Player, visit: (object: MapObject) => void): void {
    const enabled = objectsOf(type).filter((object) => object.isEnabled);
    for (const object of enabled.slice(0, MAX_VISITS)) {
        deploy(player);
        if (act.isAlive(player) && object.isEnabled && objectsOf(type).includes(object)) {
            visit(object);
        }
    }
}

function tourTheMap(player: Player): void {
    visitEach("InteractPoint", player, (point) => {
        act.interact(player, point);
        clickThroughMenu(player);
    });
    visitEach("AreaTrigger", player, (area) => {
        act.enterArea(player, area);
        clickThroughMenu(player);
        act.exitArea(player, area);
    });
    visitEach("CapturePoint", player, (point) => {
        act.capture(player, point);
        takePicture("objective");
        act.exitCapturePoint(player, point);
    });
}

function drive(player: Player): void {
    const spawner = objectsOf("VehicleSpawner")[0];
    if (vehicles.length === 0 && (spawner || !setup.hasMap)) {
        spawnVehicle(spawner);
        wait(act.A_MOMENT);
    }
    const vehicle = vehicles.find(({ driver }) => !driver);
    if (vehicle) {
        enterVehicle(player, vehicle);
        wait(1);
        leaveVehicle(player);
    }
}

export function playStandardMatch(): void {
    const first = people[0] ?? join();
    while (people.length < PLAYERS) {
        wait(act.A_MOMENT);
        join();
    }
    wait(2);
    takePicture("joined");
    act.deployEveryone();
    wait(2);
    takePicture("deployed");
    clickThroughMenu(first);
    tourTheMap(first);
    // Many mods count down before they begin.
    for (let second = 0; second < COUNTDOWN_SECONDS; second++) {
        act.deployEveryone();
        wait(1);
    }
    clickThroughMenu(first);
    drive(first);
    playRounds();
    fire("OnTimeLimitReached");
    wait(1);
}
