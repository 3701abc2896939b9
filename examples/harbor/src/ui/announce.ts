export function announce(message: mod.Message): void {
    mod.DisplayNotificationMessage(message);
}

export function tell(player: mod.Player, message: mod.Message): void {
    mod.DisplayNotificationMessage(message, player);
}
