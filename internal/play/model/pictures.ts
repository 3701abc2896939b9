// Takes down the first player's view, for the Go side to draw. The fields are those of Look in ../result.go.
import { seconds } from "./cause";
import { type Placed, viewOf } from "./layout";
import { people } from "./players";
import { Text } from "./text";
import type { Vector } from "./values";
import type { Widget } from "./widgets";

const MAX_WIDGETS = 5000;
const MAX_TEXT_LENGTH = 2000;

export const moments: { name: string; seconds: number; widgets: object[] }[] = [];

function tidy(value: number): number {
    return Number.isFinite(value) ? Math.round(Math.max(-1e6, Math.min(1e6, value)) * 100) / 100 + 0 : 0;
}

function paint({ x, y, z }: Vector, alpha: number): number[] {
    return [x, y, z, alpha].map(tidy);
}

/** A button's background is taken to be tinted by the colour of its state. */
function backgroundOf({ kind, style }: Widget): number[] {
    const plain = paint(style.bgColor, style.bgAlpha);
    if (kind !== "button") {
        return plain;
    }
    const tint = style.buttonEnabled
        ? paint(style.buttonColorBase, style.buttonAlphaBase)
        : paint(style.buttonColorDisabled, style.buttonAlphaDisabled);
    return plain.map((part, i) => tidy(part * (tint[i] ?? 1)));
}

function contentOf({ kind, style }: Widget): object {
    if (kind === "image") {
        return { image: style.imageType, ink: paint(style.imageColor, style.imageAlpha) };
    }
    if (kind !== "text") {
        return {};
    }
    return {
        text: style.textLabel instanceof Text ? style.textLabel.read().slice(0, MAX_TEXT_LENGTH) : "",
        textSize: tidy(style.textSize),
        textAnchor: style.textAnchor,
        ink: paint(style.textColor, style.textAlpha),
    };
}

function lookOf({ widget, box }: Placed): object {
    return {
        name: widget.name,
        kind: widget.kind,
        stack: widget.origin.stack,
        x: tidy(box.x),
        y: tidy(box.y),
        width: tidy(box.width),
        height: tidy(box.height),
        padding: tidy(widget.style.padding),
        fill: widget.style.bgFill,
        background: backgroundOf(widget),
        ...contentOf(widget),
    };
}

export function takePicture(name: string): void {
    const viewer = people[0];
    if (viewer && !moments.some((moment) => moment.name === name)) {
        moments.push({ name, seconds: tidy(seconds()), widgets: viewOf(viewer).slice(0, MAX_WIDGETS).map(lookOf) });
    }
}
