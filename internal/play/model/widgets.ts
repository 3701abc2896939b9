// The tree of widgets.
import { type Origin, originOf, stackHere } from "./alarms";
import { STEPS_OF, work } from "./budget";
import { now } from "./cause";
import { variant } from "./setup";
import type { Text } from "./text";
import { Entity, ONE, remembered, Vector, ZERO } from "./values";

export function grey(level: number): Vector {
    return new Vector(level, level, level);
}

/** What a script can set on a widget, named as `modlib.ParseUI` names it. Enum members are kept by name. */
export function defaultStyle() {
    return {
        position: ZERO,
        size: new Vector(100, 100, 0),
        anchor: "TopLeft",
        visible: true,
        padding: 0,
        depth: "BelowGameUI",
        bgColor: grey(0.25),
        bgAlpha: 0.5,
        bgFill: "Solid",
        textLabel: undefined as Text | undefined,
        textSize: 0,
        textColor: ONE,
        textAlpha: 1,
        textAnchor: "CenterLeft",
        imageType: "None",
        imageColor: ONE,
        imageAlpha: 1,
        buttonEnabled: true,
        buttonColorBase: grey(0.7),
        buttonAlphaBase: 1,
        buttonColorDisabled: grey(0.2),
        buttonAlphaDisabled: 0.5,
        buttonColorPressed: grey(0.25),
        buttonAlphaPressed: 1,
        buttonColorHover: ONE,
        buttonAlphaHover: 1,
        buttonColorFocused: ONE,
        buttonAlphaFocused: 1,
    };
}

export type Style = ReturnType<typeof defaultStyle>;
export type Kind = "container" | "text" | "image" | "button";

export const ui = {
    made: 0,
    /** Set once a name was not found, after which the script may hold `undefined` for a widget. */
    hasMissedName: false,
};

export class Widget extends Entity {
    name = "";
    parent: Widget | undefined;
    readonly children = new Set<Widget>();
    readonly style = defaultStyle();
    /** The button events that the script has turned on. */
    readonly events = new Set<string>();
    /** The player or team that sees it. Without one, everybody does. */
    receiver: Entity | undefined;
    readonly origin: Origin = originOf(stackHere());
    /** Whom the event that made it was about. */
    readonly madeFor = now.cause.about;

    constructor(readonly kind: Kind) {
        super("UIWidget", ui.made++);
    }

    override describe(): string {
        return `the widget "${this.name}"`;
    }

    isWithin(ancestor: Widget): boolean {
        return this === ancestor || (this.parent?.isWithin(ancestor) ?? false);
    }
}

export const root = new Widget("container");
root.style.size = new Vector(1920, 1080, 0);

const named = new Map<string, Widget[]>();

function forgetName(widget: Widget): void {
    const namesakes = named.get(widget.name) ?? [];
    const index = namesakes.lastIndexOf(widget);
    if (index >= 0) {
        namesakes.splice(index, 1);
    }
    if (namesakes.length === 0) {
        named.delete(widget.name);
    }
}

export function rename(widget: Widget, name: string): void {
    forgetName(widget);
    widget.name = name;
    if (name !== "" && widget.parent) {
        remembered(named, name, () => []).push(widget);
    }
}

export function setParent(widget: Widget, parent: Widget): void {
    if (!parent.isWithin(widget)) {
        widget.parent?.children.delete(widget);
        widget.parent = parent;
        parent.children.add(widget);
    }
}

export function addWidget(kind: Kind, name: string, parent: Widget, receiver: Entity | undefined): Widget {
    work.steps += STEPS_OF.widget;
    const widget = new Widget(kind);
    widget.receiver = receiver;
    setParent(widget, parent);
    rename(widget, name);
    return widget;
}

export function deleteWidget(widget: Widget): void {
    for (const child of [...widget.children]) {
        deleteWidget(child);
    }
    forgetName(widget);
    widget.parent?.children.delete(widget);
    widget.parent = undefined;
}

/** Names may repeat, and which widget the game then finds is not known. */
export function lookUpWidget(name: string, within?: Widget): Widget | undefined {
    const namesakes = named.get(name) ?? [];
    const candidates = within ? namesakes.filter((widget) => widget.isWithin(within)) : namesakes;
    return candidates.at(variant.findsNewestWidget ? -1 : 0);
}

export function findWidget(name: string, within?: Widget): Widget | undefined {
    const widget = lookUpWidget(name, within);
    if (!widget) {
        ui.hasMissedName = true;
        now.cause.guessed = true;
    }
    return widget;
}
