// The objects of the map, those that the script spawns, and the state of capture points.
import { guess } from "./cause";
import type { Player } from "./players";
import { type Overload, setup, variant } from "./setup";
import { team } from "./teams";
import { Entity, type Functions, List, type Member, remembered, Transform, Vector, ZERO } from "./values";
import { plus } from "./vectors";

export class MapObject extends Entity {
    isEnabled = true;
    /** Set when the script asked for an id that we do not know. */
    isAssumed = false;
    // Of a capture point:
    owner: Entity | undefined;
    previousOwner: Entity | undefined;
    visitors: Player[] = [];
}

/** The game answers an unknown ObjId with an object near the origin. How near is not known. */
const NEAR_ORIGIN = variant.madeUp === "low" ? ZERO : new Vector(0.001, 0.001, 0.001);
const FIRST_SPAWNED_ID = 100_000;
/** Without a map, so many of each type are taken to exist. A script that asks for more is probing. */
const MAX_ASSUMED = 8;

const present = new Map<string, MapObject[]>();
const byId = new Map<string, MapObject>();
let spawned = 0;

/** Returns the objects of a type that are in the match. */
export function objectsOf(type: string): MapObject[] {
    return remembered(present, type, () => []);
}

export function placeMapObjects(): void {
    for (const { type, id, position } of setup.objects) {
        const object = new MapObject(type, id);
        object.position = new Vector(...position);
        objectsOf(type).push(object);
        remembered(byId, `${type} ${id}`, () => object);
    }
}

function assume(type: string, id: number): MapObject {
    const object = new MapObject(type, id);
    object.position = NEAR_ORIGIN;
    object.isAssumed = true;
    if (!setup.hasMap && objectsOf(type).length < MAX_ASSUMED) {
        objectsOf(type).push(object);
    }
    return object;
}

export function findObject(type: string, id: number): MapObject {
    return remembered(byId, `${type} ${id}`, () => assume(type, id));
}

/** Returns the model of a function such as `GetHQ(id: number): HQ`, also for types that are newer than this file. */
export function getterOf(name: string, overloads: Overload[]): ((id: number) => MapObject) | undefined {
    const type = name.slice("Get".length);
    const isGetter = overloads.some(({ parameters, returns }) => returns === type && parameters.length === 1);
    return name.startsWith("Get") && isGetter ? (id) => findObject(type, id) : undefined;
}

export function spawnPosition(player: Player): Vector {
    const home = objectsOf("HQ")[player.team.id - 1]?.position ?? new Vector(100 * player.team.id, 50, 100);
    return plus(home, new Vector(2 * (player.id % 8), 0, 0));
}

const SPAWNED_TYPES: [RegExp, string][] = [
    [/^SFX_VO/, "VO"],
    [/^SFX_/, "SFX"],
    [/^V?FX_/, "VFX"],
    [/^AI_Spawner$/, "Spawner"],
    [/^AI_WaypointPath$/, "WaypointPath"],
    [/^HQ_PlayerSpawner$/, "HQ"],
    [/^PlayerSpawner$/, "SpawnPoint"],
    [/^StationaryEmplacementSpawner$/, "EmplacementSpawner"],
];
const NAMED_AS_TYPE = /^(AreaTrigger|Bomb|CapturePoint|InteractPoint|MCOM|RingOfFire|Sector|WorldIcon|\w+Spawner)$/;

function typeOfPrefab(name: string): string {
    const known = SPAWNED_TYPES.find(([pattern]) => pattern.test(name));
    return known?.[1] ?? (NAMED_AS_TYPE.test(name) ? name : "SpatialObject");
}

function spawn(prefab: Member, position: Vector, rotation: Vector): MapObject {
    const type = typeOfPrefab(prefab.name);
    const object = new MapObject(type, FIRST_SPAWNED_ID + spawned++);
    object.position = position;
    object.rotation = rotation;
    object.fitsAnyType = true;
    byId.set(`${type} ${object.id}`, object);
    objectsOf(type).push(object);
    return object;
}

function unspawn(object: Entity): void {
    const all: Entity[] = objectsOf(object.type);
    const index = all.lastIndexOf(object);
    if (index >= 0) {
        all.splice(index, 1);
    }
}

function positionOf(object: Entity): Vector {
    return object instanceof MapObject && object.isAssumed ? guess(object.position) : object.position;
}

function setEnabled(object: MapObject, isEnabled: boolean): void {
    object.isEnabled = isEnabled;
}

export function setOwner(point: MapObject, owner: Entity): void {
    point.previousOwner = point.owner;
    point.owner = owner;
}

export const objectFunctions: Functions = {
    GetObjId: (object: unknown) => (object instanceof Entity ? object.id : guess(-1)),
    SpawnObject: spawn,
    UnspawnObject: unspawn,
    EnableAreaTrigger: setEnabled,
    EnableInteractPoint: setEnabled,
    EnableGameModeObjective: setEnabled,

    GetObjectPosition: positionOf,
    GetObjectRotation: (object: Entity) => object.rotation,
    GetObjectTransform: (object: Entity) => new Transform(positionOf(object), object.rotation),
    MoveObject(object: Entity, by: Vector) {
        object.position = plus(object.position, by);
    },
    SetObjectTransform(object: Entity, { position, rotation }: Transform) {
        object.position = position;
        object.rotation = rotation;
    },

    AllCapturePoints: () => new List(setup.hasMap ? objectsOf("CapturePoint").slice() : guess([])),
    GetCurrentOwnerTeam: (point: MapObject) => point.owner ?? team(0),
    GetPreviousOwnerTeam: (point: MapObject) => point.previousOwner ?? team(0),
    GetOwnerProgressTeam: (point: MapObject) => point.visitors[0]?.team ?? point.owner ?? team(0),
    GetCaptureProgress: (point: MapObject) => (point.owner?.id ? 1 : Math.min(point.visitors.length, 1) / 2),
    GetPlayersOnPoint: (point: MapObject) => new List(point.visitors.slice()),
    SetCapturePointOwner: setOwner,
};
