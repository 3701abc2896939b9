package main

// playedMod is the usual mod with a HUD for each player, which it updates on every tick.
func playedMod() files {
	project := mod(usualFiles)
	project["types/mod/index.d.ts"] += `declare namespace mod {
    export type UIWidget = { _opaque: "UIWidget" };
    export enum UIAnchor { TopLeft }
    export function CreateVector(x: number, y: number, z: number): Vector;
    export function AddUIText(id: string, at: Vector, size: Vector, anchor: UIAnchor, text: Message, to: Player): void;
    export function FindUIWidgetWithName(name: string): UIWidget;
    export function SetUITextLabel(widget: UIWidget, text: Message): void;
    export function GetMatchTimeElapsed(): number;
}
`
	project["src/index.ts"] += `
export function OnPlayerJoinGame(player: mod.Player): void {
    for (let row = 0; row < 40; row++) {
        const [at, size] = [mod.CreateVector(20, 25 * row, 0), mod.CreateVector(300, 24, 0)];
        const title = mod.Message(mod.stringkeys.unit0.title);
        mod.AddUIText(mod.GetObjId(player) + " " + row, at, size, mod.UIAnchor.TopLeft, title, player);
    }
}

export function OngoingPlayer(player: mod.Player): void {
    const text = mod.Message(mod.stringkeys.unit0.score, Math.floor(mod.GetMatchTimeElapsed()));
    mod.SetUITextLabel(mod.FindUIWidgetWithName(mod.GetObjId(player) + " 0"), text);
}
`
	return project
}
