// A match whose steps the config lists.
import * as act from "./actions";
import { wait } from "./clock";
import { findObject, type MapObject } from "./objects";
import { takePicture } from "./pictures";
import { deploy, join, kill, leave, people, type Player } from "./players";
import { playRounds } from "./rounds";
import { type Step, variant } from "./setup";

/** The steps that could not be done, by their index. `buttons` are those that could have been clicked. */
export const failedSteps: { step: number; reason: string; buttons: string[] }[] = [];

/** How many steps were begun before the match ended. */
export const progress = { steps: 0 };

function fail(reason: "player" | "undeployed" | "forbidden" | "button" | "object", buttons: string[] = []): void {
    const step = progress.steps - 1;
    if (failedSteps.at(-1)?.step !== step) {
        failedSteps.push({ step, reason, buttons });
    }
}

/** A star stands for any text, since names often hold a player's id. */
function matches(name: string, pattern: string): boolean {
    const parts = pattern.split("*").map((part) => part.replace(/\W/g, "\\$&"));
    return new RegExp(`^${parts.join(".*")}$`).test(name);
}

function clickNamed(player: Player, pattern: string): void {
    const buttons = act.buttonsOf(player);
    const button = buttons.find(({ name }) => matches(name, pattern));
    if (button) {
        act.click(player, button);
    } else {
        fail("button", [...new Set(buttons.map(({ name }) => name))]);
    }
}

function visit(player: Player, type: string, id: number, action: (player: Player, object: MapObject) => void): void {
    const object = findObject(type, id);
    if (!act.isAlive(player)) {
        fail("undeployed");
    } else if (!object.isEnabled) {
        fail("object");
    } else {
        action(player, object);
    }
}

const playerActions: Record<string, (player: Player, step: Step) => void> = {
    deploy(player) {
        if (!player.mayDeploy) {
            fail("forbidden");
        }
        deploy(player);
    },
    click(player, { name }) {
        clickNamed(player, name);
    },
    interact(player, { number }) {
        visit(player, "InteractPoint", number, act.interact);
    },
    enter(player, { number }) {
        visit(player, "AreaTrigger", number, act.enterArea);
    },
    exit(player, { number }) {
        visit(player, "AreaTrigger", number, act.exitArea);
    },
    capture(player, { number }) {
        visit(player, "CapturePoint", number, act.capture);
    },
    kill(player) {
        if (!act.isAlive(player)) {
            fail("undeployed");
        }
        kill(player, act.enemyOf(player));
        wait(1);
    },
    leave,
};

let joinedEarly = variant.joinsBeforeStart;

function joinMore(count: number): void {
    for (let left = joinedEarly ? count - 1 : count; left > 0; left--) {
        join();
    }
    joinedEarly = false;
}

function actAsPlayers(step: Step): void {
    const chosen = people.filter((player, i) => player.isPresent && (step.player === 0 || step.player === i + 1));
    if (chosen.length === 0) {
        fail("player");
    }
    for (const player of chosen) {
        playerActions[step.action]?.(player, step);
    }
}

function playStep(step: Step): void {
    switch (step.action) {
        case "wait":
            wait(step.number);
            return;
        case "picture":
            takePicture(step.name);
            return;
        case "rounds":
            playRounds();
            return;
        case "join":
            joinMore(step.number);
            break;
        default:
            actAsPlayers(step);
    }
    wait(act.A_MOMENT);
}

export function playSteps(steps: Step[]): void {
    for (const step of steps) {
        progress.steps++;
        playStep(step);
    }
}
