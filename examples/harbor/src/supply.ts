import { SUPPLY_RADIO, supplyTruckOf } from "./ids";
import { announce } from "./ui/announce";
import { showRadio } from "./ui/hud";

const COOLDOWN_SECONDS = 90;
const state = { ready: true };

export async function OnPlayerInteract(player: mod.Player, point: mod.InteractPoint): Promise<void> {
    if (mod.GetObjId(point) !== SUPPLY_RADIO || !state.ready) return;

    const isFirstTeam = mod.GetObjId(mod.GetTeam(player)) === 1;
    mod.ForceVehicleSpawnerSpawn(mod.GetVehicleSpawner(isFirstTeam ? supplyTruckOf(1) : supplyTruckOf(2)));
    announce(mod.Message(mod.stringkeys.supply.called, player));

    setReady(false);
    await mod.Wait(COOLDOWN_SECONDS);
    setReady(true);
}

function setReady(ready: boolean): void {
    state.ready = ready;
    showRadio(ready);
    mod.EnableInteractPoint(mod.GetInteractPoint(SUPPLY_RADIO), ready);
}
