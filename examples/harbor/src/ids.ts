// The ObjIds of the objects in levels/Harbor.tscn. ledger.csv says what each is for.

export enum Point {
    Crane = 201,
    Warehouse = 202,
    Lighthouse = 203,
}

export const SUPPLY_RADIO = 500;
export const DEEP_WATER = 600;

const FIRST_SUPPLY_TRUCK = 300;

export function supplyTruckOf(team: number): number {
    return FIRST_SUPPLY_TRUCK + team;
}
