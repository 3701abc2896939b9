// What a script may expect of modlib when the repository lacks its source. The module changes between versions
// of the SDK, so whatever may differ is "any". So is a type of "mod" that the typings lack.

type Test = () => any;
type ElementTest = (element: any, argument: any) => any;
type Receiver = mod.Player | mod.Team;

export declare function Concat(first: any, second: any): string;
export declare function And(...conditions: boolean[]): boolean;
export declare function AndFn(...tests: Test[]): boolean;
export declare function IfThenElse<Yes, No>(condition: boolean, yes: () => Yes, no: () => No): Yes | No;
export declare function Equals(first: any, second: any): boolean;
export declare function WaitUntil(seconds: number, test: Test): Promise<any>;

export declare function getPlayerId(player: mod.Player): number;
export declare function getTeamId(team: mod.Team): number;
export declare function getPlayersInTeam(team: mod.Team): any[];

export declare function ConvertArray(array: mod.Array): any[];
export declare function FilteredArray(array: mod.Array, test: (element: any) => any): mod.Array;
export declare function SortedArray(list: any, compare: (first: any, second: any) => any): any[];
export declare function IndexOfFirstTrue(array: mod.Array, test: ElementTest, argument?: any): number;
export declare function IsTrueForAll(array: mod.Array, test: ElementTest, argument?: any): boolean;
export declare function IsTrueForAny(array: mod.Array, test: ElementTest, argument?: any): boolean;

export declare class ConditionState {
  [member: string]: any;
  update(now: boolean): boolean;
}
export declare function getGlobalCondition(index: number): ConditionState;
export declare function getPlayerCondition(player: mod.Player, index: number): ConditionState;
export declare function getTeamCondition(team: mod.Team, index: number): ConditionState;
export declare function getCapturePointCondition(point: mod.CapturePoint, index: number): ConditionState;
export declare function getMCOMCondition(mcom: mod.MCOM, index: number): ConditionState;
export declare function getVehicleCondition(vehicle: mod.Vehicle, index: number): ConditionState;
export declare function getHQCondition(hq: mod.HQ, index: number): ConditionState;
export declare function getSectorCondition(sector: mod.Sector, index: number): ConditionState;
export declare function getVehicleSpawnerCondition(spawner: mod.VehicleSpawner, index: number): ConditionState;

export declare function ShowNotificationMessage(message: mod.Message, target?: Receiver): any;
export declare function ShowHighlightedGameModeMessage(message: mod.Message, target?: Receiver): any;
export declare function ShowEventGameModeMessage(message: mod.Message, target?: Receiver): any;
export declare function DisplayCustomNotificationMessage(
  message: mod.Message, slot: any, seconds: number, target?: Receiver,
): any;
export declare function ClearCustomNotificationMessage(slot: any, target?: Receiver): any;
export declare function ClearAllCustomNotificationMessages(player: mod.Player): any;

export declare function ParseUI(...descriptions: any[]): mod.UIWidget | undefined;
