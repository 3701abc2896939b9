// Where each widget that a player sees lies on the canvas.
import type { Player } from "./players";
import { root, type Widget } from "./widgets";

export interface Box {
    x: number;
    y: number;
    width: number;
    height: number;
}

export interface Placed {
    widget: Widget;
    box: Box;
    isAbove: boolean;
}

/** Places a length along one axis. An offset from the far edge points inward. */
function along(start: number, room: number, length: number, offset: number, edge: "near" | "middle" | "far"): number {
    switch (edge) {
        case "near":
            return start + offset;
        case "middle":
            return start + (room - length) / 2 + offset;
        case "far":
            return start + room - length - offset;
    }
}

function edgeOf(anchor: string, near: string, far: string): "near" | "middle" | "far" {
    if (anchor.includes(near)) {
        return "near";
    }
    return anchor.includes(far) ? "far" : "middle";
}

function boxOf({ style: { position, size, anchor } }: Widget, room: Box): Box {
    return {
        x: along(room.x, room.width, size.x, position.x, edgeOf(anchor, "Left", "Right")),
        y: along(room.y, room.height, size.y, position.y, edgeOf(anchor, "Top", "Bottom")),
        width: size.x,
        height: size.y,
    };
}

function inset({ x, y, width, height }: Box, padding: number): Box {
    return { x: x + padding, y: y + padding, width: width - 2 * padding, height: height - 2 * padding };
}

function isShownTo({ style, receiver }: Widget, viewer: Player): boolean {
    return style.visible && (!receiver || receiver === viewer || receiver === viewer.team);
}

function placeChildren(parent: Placed, viewer: Player, all: Placed[]): void {
    const room = inset(parent.box, parent.widget.style.padding);
    for (const widget of parent.widget.children) {
        if (isShownTo(widget, viewer)) {
            const isAbove = parent.isAbove || widget.style.depth === "AboveGameUI";
            const placed = { widget, box: boxOf(widget, room), isAbove };
            all.push(placed);
            placeChildren(placed, viewer, all);
        }
    }
}

/** Returns what a player sees, in the order of drawing. */
export function viewOf(viewer: Player): Placed[] {
    const all: Placed[] = [];
    placeChildren({ widget: root, box: { x: 0, y: 0, width: 1920, height: 1080 }, isAbove: false }, viewer, all);
    return [...all.filter(({ isAbove }) => !isAbove), ...all.filter(({ isAbove }) => isAbove)];
}
