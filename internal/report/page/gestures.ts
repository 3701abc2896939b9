// Turns the mouse, fingers and keys into moves of the map.
import { distance } from "./camera";
import type { Point } from "./data";

export interface Movable {
    pan(dx: number, dy: number): void;
    zoom(factor: number, around?: Point): void;
    tap(at: Point): void;
}

export const ZOOM_STEP = 1.5;

/** How many pixels a pointer may travel in a tap. */
const TAP_SLACK = 6;

export function listen(surface: HTMLElement, map: Movable): void {
    followPointers(surface, map);
    surface.addEventListener("wheel", (event) => {
        event.preventDefault();
        const speed = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.0015 : 0.05;
        map.zoom(Math.exp(-event.deltaY * speed), placeOf(event, surface));
    }, { passive: false });
    surface.onkeydown = (event) => {
        if (!event.ctrlKey && !event.metaKey && press(event.key, map)) {
            event.preventDefault();
        }
    };
}

function followPointers(surface: HTMLElement, map: Movable): void {
    const down = new Map<number, Point>();
    let travelled = 0;
    surface.onpointerdown = (event) => {
        // A second finger makes it a pinch, and no tap.
        travelled = down.size === 0 ? 0 : Infinity;
        down.set(event.pointerId, placeOf(event, surface));
        surface.setPointerCapture(event.pointerId);
    };
    surface.onpointermove = (event) => {
        const from = down.get(event.pointerId);
        if (!from) {
            return;
        }
        const to = placeOf(event, surface);
        const other = [...down.values()].find((point) => point !== from);
        down.set(event.pointerId, to);
        travelled += distance(from, to);
        if (other) {
            pinch(map, other, from, to);
        } else {
            map.pan(to[0] - from[0], to[1] - from[1]);
        }
    };
    surface.onpointerup = (event) => {
        if (down.delete(event.pointerId) && travelled < TAP_SLACK) {
            map.tap(placeOf(event, surface));
        }
    };
    surface.onpointercancel = (event) => {
        down.delete(event.pointerId);
    };
}

/** One finger moves while the other rests. What lies between them stays between them. */
function pinch(map: Movable, resting: Point, from: Point, to: Point): void {
    map.pan((to[0] - from[0]) / 2, (to[1] - from[1]) / 2);
    const middle: Point = [(resting[0] + to[0]) / 2, (resting[1] + to[1]) / 2];
    map.zoom(Math.max(1, distance(resting, to)) / Math.max(1, distance(resting, from)), middle);
}

const ARROWS: Partial<Record<string, Point>> = {
    ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60],
};
const ZOOMS: Partial<Record<string, number>> = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP };

/** Returns whether the key did something. */
function press(key: string, map: Movable): boolean {
    const step = ARROWS[key];
    const factor = ZOOMS[key];
    if (step) {
        map.pan(...step);
    } else if (factor) {
        map.zoom(factor);
    }
    return step !== undefined || factor !== undefined;
}

function placeOf(event: MouseEvent, surface: HTMLElement): Point {
    const box = surface.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
}
