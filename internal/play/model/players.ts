// Who is in the match: joining, deploying, dying and leaving.
import { fire, later } from "./events";
import { madeUpEntity } from "./made-up";
import { objectsOf, spawnPosition } from "./objects";
import { variant } from "./setup";
import { membersOf, team } from "./teams";
import { Entity, type Functions, List, Opaque, type Vector } from "./values";
import { distance } from "./vectors";
import { leaveVehicle, type Vehicle } from "./vehicles";

export class Player extends Entity {
    life: "undeployed" | "alive" | "dead" = "undeployed";
    isPresent = true;
    mayDeploy = newcomersMayDeploy;
    health = 100;
    maxHealth = 100;
    kills = 0;
    deaths = 0;
    vehicle: Vehicle | undefined;

    /** `spawner` is set for a bot. */
    constructor(
        id: number,
        private readonly label: string,
        public team: Entity,
        readonly spawner?: Entity,
    ) {
        super("Player", id);
    }

    override describe(): string {
        return this.label;
    }
}

const MAX_BOTS = 12;
const SECONDS_DEAD = 1;

export const players: Player[] = [];
/** Every person who has joined, in that order. The pictures are the first one's view. */
export const people: Player[] = [];
let botsMade = 0;
let newcomersMayDeploy = true;

function nextId(): number {
    let id = variant.firstPlayerId;
    if (!variant.reusesPlayerIds) {
        return id + people.length + botsMade;
    }
    const taken = new Set(players.map((player) => player.id));
    while (taken.has(id)) {
        id++;
    }
    return id;
}

function smallerTeam(): Entity {
    return membersOf(team(2)).length < membersOf(team(1)).length ? team(2) : team(1);
}

export function join(): Player {
    const player = new Player(nextId(), `Player ${people.length + 1}`, smallerTeam());
    people.push(player);
    players.push(player);
    fire("OnPlayerJoinGame", player);
    return player;
}

export function leave(player: Player): void {
    if (player.isPresent) {
        leaveVehicle(player);
        player.isPresent = false;
        player.life = "undeployed";
        players.splice(players.indexOf(player), 1);
        fire("OnPlayerLeaveGame", player.id);
    }
}

function bringToLife(player: Player, at: Vector): void {
    player.life = "alive";
    player.health = player.maxHealth;
    player.position = at;
}

function forceDeploy(player: Player, at: Vector = spawnPosition(player)): void {
    if (player.isPresent && player.life === "undeployed") {
        bringToLife(player, at);
        fire("OnPlayerDeployed", player);
    }
}

/** Deploys a player, unless the script forbids it. */
export function deploy(player: Player): void {
    if (player.mayDeploy) {
        forceDeploy(player);
    }
}

function undeploy(player: Player): void {
    if (player.life === "undeployed") {
        return;
    }
    leaveVehicle(player);
    player.life = "undeployed";
    fire("OnPlayerUndeploy", player);
    if (player.spawner) {
        leave(player);
    }
}

export function kill(victim: Player, killer: Player): void {
    if (victim.life !== "alive") {
        return;
    }
    const weapon = new Opaque("WeaponUnlock");
    const death = new Opaque("DeathType");
    victim.health = 0;
    fire("OnPlayerDamaged", victim, killer, new Opaque("DamageType"), weapon);
    leaveVehicle(victim);
    victim.life = "dead";
    victim.deaths++;
    fire("OnPlayerDied", victim, killer, death, weapon);
    if (killer !== victim) {
        killer.kills++;
        fire("OnPlayerEarnedKill", killer, victim, death, weapon);
    }
    later(() => {
        if (victim.life === "dead") {
            undeploy(victim);
        }
    }, SECONDS_DEAD);
}

function spawnBot(spawner: Entity, side: Entity): void {
    if (players.filter((player) => player.spawner).length >= MAX_BOTS) {
        return;
    }
    const bot = new Player(nextId(), `Bot ${botsMade + 1}`, side, spawner);
    botsMade++;
    players.push(bot);
    fire("OnPlayerJoinGame", bot);
    bringToLife(bot, spawner.position);
    if (variant.spawnerEventFirst) {
        fire("OnSpawnerSpawned", bot, spawner);
        fire("OnPlayerDeployed", bot);
    } else {
        fire("OnPlayerDeployed", bot);
        fire("OnSpawnerSpawned", bot, spawner);
    }
}

/** Does something to some players on the next tick. */
function soon(chosen: Player[], action: (player: Player) => void): void {
    for (const player of chosen) {
        later(() => {
            action(player);
        });
    }
}

/** Returns the living players, the nearest to a place first. */
function byDistance(place: Vector, side?: Entity): Player[] {
    const living = (side ? membersOf(side) : players).filter((player) => player.life === "alive");
    return living.sort((a, b) => distance(a.position, place) - distance(b.position, place));
}

export const playerFunctions: Functions = {
    AllPlayers: () => new List(players.slice()),
    IsPlayerValid: (player: Entity) => player instanceof Player && player.isPresent,
    GetPlayerKills: (player: Player) => player.kills,
    GetPlayerDeaths: (player: Player) => player.deaths,
    ClosestPlayerTo: (place: Vector, side?: Entity) => byDistance(place, side)[0] ?? madeUpEntity("Player"),
    FarthestPlayerFrom: (place: Vector, side?: Entity) => byDistance(place, side).pop() ?? madeUpEntity("Player"),

    EnableAllPlayerDeploy(allowed: boolean) {
        newcomersMayDeploy = allowed;
        for (const player of players) {
            player.mayDeploy = allowed;
        }
    },
    EnablePlayerDeploy(player: Player, allowed: boolean) {
        player.mayDeploy = allowed;
    },
    DeployPlayer(player: Player) {
        soon([player], forceDeploy);
    },
    DeployAllPlayers() {
        soon(players, forceDeploy);
    },
    SpawnPlayerFromSpawnPoint(player: Player, point: Entity | number) {
        const spawnPoint = typeof point === "number" ? objectsOf("SpawnPoint").find(({ id }) => id === point) : point;
        later(() => {
            forceDeploy(player, spawnPoint?.position);
        });
    },
    UndeployPlayer(player: Entity) {
        soon(player instanceof Player ? [player] : [], undeploy);
    },
    UndeployAllPlayers() {
        soon(players, undeploy);
    },

    SpawnAIFromAISpawner(spawner: Entity, ...options: Opaque[]) {
        const side = options.find((option) => option.type === "Team") as Entity | undefined;
        later(() => {
            spawnBot(spawner, side ?? smallerTeam());
        });
    },
    UnspawnAllAIsFromAISpawner(spawner: Entity) {
        const bots = players.filter((player) => player.spawner === spawner);
        soon(bots, undeploy);
    },
};
