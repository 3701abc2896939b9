export function announce(text: string, first?: mod.Shown, second?: mod.Shown): void {
    mod.DisplayNotificationMessage(mod.Message(text, first, second));
}

export function tell(player: mod.Player, message: mod.Message): void {
    mod.DisplayNotificationMessage(message, player);
}
