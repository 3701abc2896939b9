// The state of a player's soldier. Soldiers stand still, and never shoot unless the match says so.
import { guess } from "./cause";
import { later } from "./events";
import { madeUp } from "./made-up";
import { kill, Player } from "./players";
import { type Entity, type Functions, type Member, Vector, ZERO } from "./values";
import { FORWARD, plus } from "./vectors";
import { destroy, Vehicle } from "./vehicles";

const EYE_HEIGHT = new Vector(0, 1.7, 0);

const states: Record<string, (player: Player) => unknown> = {
    IsAISoldier: (player) => player.spawner !== undefined,
    IsAlive: (player) => player.life === "alive",
    IsDead: (player) => player.life !== "alive",
    IsInVehicle: (player) => player.vehicle !== undefined,
    IsOnGround: (player) => player.life === "alive",
    IsStanding: (player) => player.life === "alive",
    CurrentHealth: (player) => player.health,
    MaxHealth: (player) => player.maxHealth,
    NormalizedHealth: (player) => player.health / player.maxHealth,
    Speed: () => 0,
    GetPosition: (player) => player.position,
    EyePosition: (player) => plus(player.position, EYE_HEIGHT),
    GetFacingDirection: () => FORWARD,
    GetLinearVelocity: () => ZERO,
};

function soldierState(player: Player, state: Member): unknown {
    const read = states[state.name];
    if (read) {
        // What the game says of a player who has left is not known.
        return player.isPresent ? read(player) : guess(read(player));
    }
    if (state.type === "SoldierStateBool") {
        return false;
    }
    return madeUp(state.type === "SoldierStateVector" ? "Vector" : "number");
}

function killSoon(target: Entity, killer?: Player): void {
    later(() => {
        if (target instanceof Player) {
            kill(target, killer ?? target);
        } else if (target instanceof Vehicle) {
            destroy(target);
        }
    });
}

export const soldierFunctions: Functions = {
    GetSoldierState: soldierState,
    Kill(target: Entity) {
        killSoon(target);
    },
    DealDamage(target: Entity, amount: number, attacker?: Player) {
        if (target instanceof Player && target.life === "alive") {
            target.health = Math.max(target.health - amount, 0);
            if (target.health === 0) {
                killSoon(target, attacker);
            }
        }
    },
    Heal(target: Entity, amount: number) {
        if (target instanceof Player && target.life === "alive") {
            target.health = Math.min(target.health + amount, target.maxHealth);
        }
    },
    SetPlayerMaxHealth(player: Player, health: number) {
        player.maxHealth = health;
        player.health = Math.min(player.health, health);
    },
    Teleport(target: Entity, to: Vector) {
        target.position = to;
    },
};
