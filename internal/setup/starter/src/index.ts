// Portal calls the functions that are exported under the name of one of its events.
// Texts live in strings.json, and are used through mod.stringkeys.

export function OnGameModeStarted(): void {
    mod.DisplayNotificationMessage(mod.Message(mod.stringkeys.match.started));
}

export function OnPlayerDeployed(player: mod.Player): void {
    mod.DisplayNotificationMessage(mod.Message(mod.stringkeys.match.welcome, player), player);
}
