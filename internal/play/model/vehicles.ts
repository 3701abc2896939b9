// Vehicles, each with one seat.
import { guess } from "./cause";
import { fire, later } from "./events";
import { madeUpBoolean, madeUpEntity } from "./made-up";
import type { Player } from "./players";
import { team } from "./teams";
import { Entity, type Functions, List, type Member, ZERO } from "./values";
import { FORWARD } from "./vectors";

export class Vehicle extends Entity {
    driver: Player | undefined;

    constructor(
        id: number,
        readonly model: Member | undefined,
    ) {
        super("Vehicle", id);
    }
}

const FIRST_ID = 50_000;
const MAX_VEHICLES = 16;
const SEAT = new Entity("Object", 0);
SEAT.fitsAnyType = true;

export const vehicles: Vehicle[] = [];
const modelAt = new Map<Entity, Member>();
let made = 0;

export function spawnVehicle(spawner: Entity | undefined): void {
    if (vehicles.length < MAX_VEHICLES) {
        const vehicle = new Vehicle(FIRST_ID + made++, spawner && modelAt.get(spawner));
        vehicle.position = spawner?.position ?? ZERO;
        vehicles.push(vehicle);
        fire("OnVehicleSpawned", vehicle);
    }
}

export function enterVehicle(player: Player, vehicle: Vehicle): void {
    if (player.life === "alive" && !player.vehicle && !vehicle.driver && vehicles.includes(vehicle)) {
        player.vehicle = vehicle;
        player.position = vehicle.position;
        vehicle.driver = player;
        fire("OnPlayerEnterVehicle", player, vehicle);
        fire("OnPlayerEnterVehicleSeat", player, vehicle, SEAT);
    }
}

export function leaveVehicle(player: Player | undefined): void {
    const vehicle = player?.vehicle;
    if (vehicle) {
        player.vehicle = undefined;
        vehicle.driver = undefined;
        fire("OnPlayerExitVehicleSeat", player, vehicle, SEAT);
        fire("OnPlayerExitVehicle", player, vehicle);
    }
}

export function destroy(vehicle: Vehicle): void {
    if (vehicles.includes(vehicle)) {
        leaveVehicle(vehicle.driver);
        vehicles.splice(vehicles.indexOf(vehicle), 1);
        fire("OnVehicleDestroyed", vehicle);
    }
}

function vehicleState(vehicle: Vehicle, state: Member): unknown {
    if (state.name === "VehiclePosition") {
        return vehicle.position;
    }
    return state.name === "FacingDirection" ? FORWARD : ZERO;
}

export const vehicleFunctions: Functions = {
    AllVehicles: () => new List(vehicles.slice()),
    SetVehicleSpawnerVehicleType(spawner: Entity, model: Member) {
        modelAt.set(spawner, model);
    },
    ForceVehicleSpawnerSpawn(spawner: Entity) {
        later(() => {
            spawnVehicle(spawner);
        });
    },
    CompareVehicleName: (vehicle: Vehicle, model: Member) =>
        vehicle.model ? vehicle.model === model : madeUpBoolean(),
    GetVehicleState: vehicleState,
    GetVehicleTeam: (vehicle: Vehicle) => vehicle.driver?.team ?? guess(team(0)),
    GetVehicleSeatCount: () => guess(1),

    ForcePlayerToSeat(player: Player, vehicle: Vehicle) {
        later(() => {
            enterVehicle(player, vehicle);
        });
    },
    ForcePlayerExitVehicle(who: Player | Vehicle) {
        later(() => {
            leaveVehicle(who instanceof Vehicle ? who.driver : who);
        });
    },
    GetVehicleFromPlayer: (player: Player) => player.vehicle ?? madeUpEntity("Vehicle"),
    GetPlayerVehicleSeat: (player: Player) => (player.vehicle ? 0 : guess(-1)),
    GetPlayerFromVehicleSeat: (vehicle: Vehicle, seat: number) =>
        (seat === 0 ? vehicle.driver : undefined) ?? madeUpEntity("Player"),
    GetAllPlayersInVehicle: (vehicle: Vehicle) => new List(vehicle.driver ? [vehicle.driver] : []),
    IsVehicleOccupied: (vehicle: Vehicle) => vehicle.driver !== undefined,
    IsVehicleSeatOccupied: (vehicle: Vehicle, seat: number) => seat === 0 && vehicle.driver !== undefined,
};
