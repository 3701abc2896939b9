// `modlib.ParseUI`, which builds widgets from descriptions.
import { countCall } from "./budget";
import { guess } from "./cause";
import { fromScript, toScript } from "./handles";
import { makeMessage } from "./text";
import { setField } from "./ui";
import { Entity, Vector } from "./values";
import { addWidget, type Kind, root, type Style, Widget } from "./widgets";

type Description = Record<string, unknown>;

const KINDS = new Map<unknown, Kind>([
    ["Container", "container"],
    ["Text", "text"],
    ["Image", "image"],
    ["Button", "button"],
]);
const PADDING = 8;

function fieldValue(field: string, value: unknown): unknown {
    if (Array.isArray(value)) {
        const [x = 0, y = 0, z = 0] = value as number[];
        return new Vector(x, y, z);
    }
    return field === "textLabel" && typeof value === "string" ? makeMessage([value]) : value;
}

function build(description: Description | undefined, outer?: Widget): Widget | undefined {
    const kind = KINDS.get(description?.type);
    if (!description || !kind) {
        return guess<Widget | undefined>(undefined);
    }
    countCall();
    const parent = outer ?? fromScript(description.parent);
    const receiver = fromScript(description.playerId ?? description.teamId);
    const widget = addWidget(
        kind,
        typeof description.name === "string" ? description.name : "",
        parent instanceof Widget ? parent : root,
        receiver instanceof Entity ? receiver : undefined,
    );
    widget.style.padding = kind === "container" ? 0 : PADDING;
    for (const [field, value] of Object.entries(description)) {
        if (Object.hasOwn(widget.style, field)) {
            setField(widget, field as keyof Style, fieldValue(field, value));
        }
    }
    if (kind === "container" && Array.isArray(description.children)) {
        for (const child of description.children as Description[]) {
            build(child, widget);
        }
    }
    return widget;
}

export function ParseUI(...descriptions: Description[]): unknown {
    return toScript(descriptions.map((description) => build(description)).pop());
}
