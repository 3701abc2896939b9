// A stand-in for Portal's typings, with just what this example uses.
// In your own mod, get the real ones with "bf6portal sdk update".
declare namespace mod {
    interface Handle<Kind> {
        readonly kind: Kind;
    }
    type Player = Handle<"Player">;
    type Team = Handle<"Team">;
    type Message = Handle<"Message">;
    type AreaTrigger = Handle<"AreaTrigger">;
    type CapturePoint = Handle<"CapturePoint">;
    type InteractPoint = Handle<"InteractPoint">;
    type VehicleSpawner = Handle<"VehicleSpawner">;
    type UIWidget = Handle<"UIWidget">;
    type Vector = Handle<"Vector">;

    enum UIAnchor { BottomCenter, BottomLeft, BottomRight, Center, CenterLeft, CenterRight, TopCenter, TopLeft, TopRight }
    enum UIBgFill { None, Solid }

    const stringkeys: any;
    function Message(text: string, ...values: (string | number | Player)[]): Message;
    function DisplayNotificationMessage(message: Message, to?: Player | Team): void;

    function GetObjId(object: Handle<string>): number;
    function GetTeam(of: Player | number): Team;
    function GetAreaTrigger(id: number): AreaTrigger;
    function GetCapturePoint(id: number): CapturePoint;
    function GetInteractPoint(id: number): InteractPoint;
    function GetVehicleSpawner(id: number): VehicleSpawner;

    function EnableGameModeObjective(objective: CapturePoint, enable: boolean): void;
    function EnableInteractPoint(point: InteractPoint, enable: boolean): void;
    function ForceVehicleSpawnerSpawn(spawner: VehicleSpawner): void;
    function GetCurrentOwnerTeam(point: CapturePoint): Team;
    function SetGameModeScore(team: Team, score: number): void;
    function EndGameMode(winner: Team): void;
    function Wait(seconds: number): Promise<void>;

    function CreateVector(x: number, y: number, z: number): Vector;
    function GetUIRoot(): UIWidget;
    function FindUIWidgetWithName(name: string): UIWidget;
    function AddUIContainer(
        name: string, position: Vector, size: Vector, anchor: UIAnchor, parent: UIWidget, visible: boolean,
        padding: number, bgColor: Vector, bgAlpha: number, bgFill: UIBgFill,
    ): void;
    function AddUIText(
        name: string, position: Vector, size: Vector, anchor: UIAnchor, parent: UIWidget, visible: boolean,
        padding: number, bgColor: Vector, bgAlpha: number, bgFill: UIBgFill,
        message: Message, textSize: number, textColor: Vector, textAlpha: number, textAnchor: UIAnchor,
    ): void;
    function SetUITextLabel(widget: UIWidget, message: Message): void;
    function SetUIWidgetBgColor(widget: UIWidget, colour: Vector): void;
    function SetUIWidgetSize(widget: UIWidget, size: Vector): void;

    namespace EventHandlerSignatures {
        function OngoingGlobal(): void;
        function OnGameModeStarted(): void;
        function OnCapturePointCaptured(point: CapturePoint): void;
        function OnPlayerDeployed(player: Player): void;
        function OnPlayerEnterAreaTrigger(player: Player, trigger: AreaTrigger): void;
        function OnPlayerInteract(player: Player, point: InteractPoint): void;
    }
}
