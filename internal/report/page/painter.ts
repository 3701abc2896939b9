// Draws one frame of the map.
import type { Camera } from "./camera";
import type { Point } from "./data";
import { fromAbove, isShown, LAYERS, RINGS, ringsOf, SELECTED, type Mark, type Sheet, type Switch } from "./marks";
import type { Pen } from "./pen";

export interface Frame {
    pen: Pen;
    camera: Camera;
    sheet: Sheet;
    hidden: Set<Switch>;
    selected?: Mark;
}

/** A mark, and its pixel. */
interface Placed {
    mark: Mark;
    at: Point;
}

const MAX_RINGS = 1000;
const MAX_LABELS = 250;

export function paint(frame: Frame): void {
    const { pen, camera } = frame;
    pen.clear(camera.width, camera.height);
    paintGrid(frame);
    const shown = frame.sheet.marks.filter((mark) => isShown(mark, frame.hidden));
    for (const mark of shown) {
        paintOutline(frame, mark);
    }
    const visible = shown.map((mark) => place(camera, mark)).filter(({ at }) => camera.sees(at));
    paintMarks(frame, visible);
    for (const ringed of visible.filter(({ mark }) => mark.object.change ?? mark.severity).slice(-MAX_RINGS)) {
        paintRings(frame, ringed);
    }
    paintSelection(frame);
    paintLabels(frame, visible);
}

function place(camera: Camera, mark: Mark): Placed {
    return { mark, at: camera.project(fromAbove(mark)) };
}

function paintGrid({ pen, camera }: Frame): void {
    const widest = 120;
    const power = 10 ** Math.floor(Math.log10(widest / camera.scale));
    const metres = power * ([5, 2].find((times) => times * power * camera.scale <= widest) ?? 1);
    const step = metres * camera.scale;
    const [originX, originY] = camera.project([0, 0]);
    for (let x = originX % step; x < camera.width; x += step) {
        pen.line([[x, 0], [x, camera.height]], "#1b2430");
    }
    for (let y = originY % step; y < camera.height; y += step) {
        pen.line([[0, y], [camera.width, y]], "#1b2430");
    }
    const left = camera.width - 20 - step;
    const y = camera.height - 20;
    pen.line([[left, y - 5], [left, y], [left + step, y], [left + step, y - 5]], "#93a1b4");
    pen.text(`${Number(metres.toPrecision(1))} m`, [left + 5, y - 7], "#93a1b4");
}

function paintOutline({ pen, camera, hidden, selected }: Frame, mark: Mark): void {
    const { outline, change, type } = mark.object;
    if (!outline) {
        return;
    }
    const points = outline.map((point) => camera.project(point));
    const isOff = (axis: 0 | 1, size: number): boolean =>
        points.every((point) => point[axis] < 0) || points.every((point) => point[axis] > size);
    if (isOff(0, camera.width) || isOff(1, camera.height)) {
        return;
    }
    const colour = change && !hidden.has(change) ? RINGS[change].colour : mark.colour;
    const width = mark === selected ? 3 : 1.2;
    if (/Path$/i.test(type)) {
        pen.line(points, `${colour}b0`, width, [6, 4]);
        return;
    }
    pen.fill(points, `${colour}12`);
    pen.line([...points, ...points.slice(0, 1)], `${colour}b0`, width, change === "removed" ? [6, 4] : []);
}

function paintMarks({ pen, camera }: Frame, visible: Placed[]): void {
    // Zoomed out, thousands of marks fall on the same pixels, and one of each kind is enough.
    const covered = new Set<number>();
    for (const { mark: { layer, object }, at } of visible) {
        const cell = (Math.round(at[0] / 2) * 8192 + Math.round(at[1] / 2)) * LAYERS.length + LAYERS.indexOf(layer);
        if (covered.has(cell) || layer.shape === "outline") {
            continue;
        }
        covered.add(cell);
        const size = layer.shape === "dot" ? Math.min(4, Math.max(layer.size, camera.scale * 0.3)) : layer.size;
        const colour = object.change === "removed" ? `${layer.colour}55` : layer.colour;
        pen.shape(layer.shape, at, size, colour, object.front ? Math.atan2(object.front[1], object.front[0]) : 0);
    }
}

function paintRings({ pen, camera, hidden }: Frame, { mark, at }: Placed): void {
    if (mark.object.from && !hidden.has("changed")) {
        const start = camera.project(mark.object.from);
        pen.line([start, at], RINGS.changed.colour, 1.5, [4, 3]);
        pen.ring(start, 3, RINGS.changed.colour);
    }
    for (const kind of ringsOf(mark).filter((kind) => !hidden.has(kind))) {
        const { gap, colour, width } = RINGS[kind];
        pen.ring(at, mark.layer.size + gap, colour, width);
    }
}

function paintSelection({ pen, camera, sheet, selected }: Frame): void {
    if (!selected) {
        return;
    }
    const { at } = place(camera, selected);
    for (const path of selected.object.links ?? []) {
        const linked = sheet.present.get(path);
        if (linked) {
            pen.line([at, place(camera, linked).at], `${SELECTED}80`, 1, [2, 3]);
        }
    }
    pen.ring(at, selected.layer.size + 14, SELECTED, 2, [5, 3]);
}

interface Label {
    left: number;
    right: number;
    y: number;
}

/** Labels go to the most important objects first, wherever there is room. */
function paintLabels({ pen, camera, selected }: Frame, visible: Placed[]): void {
    const wanted = visible.filter(({ mark }) => mark !== selected && deservesLabel(mark, camera.scale));
    const first = selected ? [place(camera, selected)] : [];
    const taken: Label[] = [];
    for (const { mark, at } of [...first, ...wanted.reverse().slice(0, 4 * MAX_LABELS)]) {
        const isSelected = mark === selected;
        const text = labelOf(mark, isSelected || isLandmark(mark) || camera.scale > 4);
        const left = at[0] + mark.layer.size + (isSelected ? 18 : mark.severity ? 13 : 6);
        const label = { left, right: left + text.length * 6.8, y: at[1] };
        if (text && taken.length < MAX_LABELS && !taken.some((other) => overlap(other, label))) {
            taken.push(label);
            pen.text(text, [left, label.y + 4], isSelected ? SELECTED : "#cfd8e4");
        }
    }
}

function isLandmark({ layer }: Mark): boolean {
    return layer.size >= 7 && layer.shape !== "arrow";
}

function deservesLabel({ object, layer }: Mark, scale: number): boolean {
    return object.id !== undefined || layer.size >= 7 || scale > 12 && layer.size > 0;
}

function labelOf({ object }: Mark, withName: boolean): string {
    return `${object.id ?? ""}  ${withName ? object.name.slice(0, 32) : ""}`.trim();
}

function overlap(a: Label, b: Label): boolean {
    return Math.abs(a.y - b.y) < 14 && a.left < b.right && b.left < a.right;
}
