// The marks of the map, and their colours. No colour has two meanings.
import type { GameMap, MapObject, Point } from "./data";

export type Shape = "dot" | "outline" | "arrow" | "square" | "diamond";

export interface Layer {
    name: string;
    colour: string;
    shape: Shape;
    size: number;
    types: RegExp;
}

const PROPS: Layer = { name: "Props", colour: "#66758a", shape: "dot", size: 1.5, types: /./ };

/** Layers are drawn in this order. An object belongs to the last one that matches its type. */
export const LAYERS: Layer[] = [
    PROPS,
    { name: "Volumes", colour: "#a9b8cc", shape: "outline", size: 0, types: /Volume$|^WaypointPath$|CombatArea$/i },
    {
        name: "Spawns", colour: "#3fd9e6", shape: "arrow", size: 5,
        types: /^(SpawnPoint|PlayerSpawner|AI_Spawner|AI_WaypointPath)$/i,
    },
    {
        name: "Vehicles", colour: "#b48cff", shape: "arrow", size: 7,
        types: /^(VehicleSpawner|StationaryEmplacementSpawner)$/i,
    },
    {
        name: "Triggers", colour: "#b89b7e", shape: "square", size: 4,
        types: /^(AreaTrigger|InteractPoint|WorldIcon|LootSpawner|DeployCam|FixedCamera)$/i,
    },
    { name: "HQs", colour: "#4d8dff", shape: "square", size: 7, types: /^HQ_PlayerSpawner$/i },
    {
        name: "Objectives", colour: "#ffffff", shape: "diamond", size: 8,
        types: /^(CapturePoint|MCOM|Sector|Bomb|RingOfFire)$/i,
    },
];

/** Rings go around a mark. page.css gives the same colours to the cards beside the map. */
export const RINGS = {
    added: { name: "Added", colour: "#56d68b", gap: 4, width: 1.5 },
    removed: { name: "Removed", colour: "#ff7ad0", gap: 4, width: 1.5 },
    changed: { name: "Changed", colour: "#ff9a3d", gap: 4, width: 1.5 },
    error: { name: "Errors", colour: "#ff5555", gap: 9, width: 2.5 },
    warning: { name: "Warnings", colour: "#f5e050", gap: 9, width: 2.5 },
};

export type RingKind = keyof typeof RINGS;

export const SELECTED = "#c4e3ff";

/** What the key can switch off. */
export type Switch = Layer | RingKind;

export interface Mark {
    object: MapObject;
    layer: Layer;
    /** A volume takes the colour of the object that uses it. */
    colour: string;
    severity?: "error" | "warning";
}

/** A map, ready to be drawn. */
export interface Sheet {
    map: GameMap;
    /** In the order of their layers. */
    marks: Mark[];
    /** The objects that were not removed, by path. */
    present: Map<string, Mark>;
}

export function sheetOf(map: GameMap): Sheet {
    const marks = (map.objects ?? []).map((object): Mark => {
        const layer = LAYERS.findLast((candidate) => candidate.types.test(object.type)) ?? PROPS;
        return { object, layer, colour: layer.colour };
    });
    marks.sort((a, b) => LAYERS.indexOf(a.layer) - LAYERS.indexOf(b.layer));
    const present = new Map<string, Mark>();
    for (const mark of marks) {
        if (mark.object.change !== "removed") {
            present.set(mark.object.path, mark);
        }
    }
    for (const owner of marks) {
        for (const path of owner.object.links ?? []) {
            const volume = present.get(path);
            if (volume?.object.outline) {
                volume.colour = owner.layer.colour;
            }
        }
    }
    return { map, marks, present };
}

export function ringsOf(mark: Mark): RingKind[] {
    return [mark.object.change, mark.severity].filter((kind) => kind !== undefined);
}

export function isShown(mark: Mark, hidden: Set<Switch>): boolean {
    return !hidden.has(mark.layer) && !(mark.object.change === "removed" && hidden.has("removed"));
}

export function fromAbove(mark: Mark): Point {
    return [mark.object.at[0], mark.object.at[2]];
}

export function pointsOf(mark: Mark): Point[] {
    return mark.object.outline ?? [fromAbove(mark)];
}
