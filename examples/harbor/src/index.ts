// Harbor: two teams hold three places on the docks, and call in trucks by radio.
import * as ids from "./ids";
import { awardPoints, POINTS, TARGET } from "./score";
import "./supply";
import { tell } from "./ui/announce";

export async function OnGameModeStarted(): Promise<void> {
    for (const point of POINTS) {
        mod.EnableGameModeObjective(mod.GetCapturePoint(point), true);
    }
    let winner: mod.Team | undefined;
    while (!winner) {
        await mod.Wait(2);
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
