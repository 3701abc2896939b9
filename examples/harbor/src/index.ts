// Harbor: two teams hold three places on the docks, and call in trucks by radio.
import * as ids from "./ids";
import { POINTS, TARGET } from "./rules";
import { awardPoints } from "./score";
import { tell } from "./ui/announce";
import { addHud } from "./ui/hud";

export { OnCapturePointCaptured } from "./score";
export { OnPlayerInteract } from "./supply";

export async function OnGameModeStarted(): Promise<void> {
    addHud();
    for (const point of POINTS) {
        mod.EnableGameModeObjective(mod.GetCapturePoint(point), true);
    }
    let winner: mod.Team | undefined;
    while (!winner) {
        await mod.Wait(1);
        winner = awardPoints();
    }
    mod.EndGameMode(winner);
}

export function OnPlayerDeployed(player: mod.Player): void {
    tell(player, mod.Message(mod.stringkeys.welcome, player, TARGET));
}

export function OnPlayerEnterAreaTrigger(player: mod.Player, trigger: mod.AreaTrigger): void {
    if (mod.GetObjId(trigger) === ids.DEEP_WATER) {
        tell(player, mod.Message(mod.stringkeys.deepWater));
    }
}
