// The functions of `mod` that make, change and read widgets.
import { member } from "./enums";
import { Entity, type Functions, Member, type Vector } from "./values";
import {
    addWidget,
    deleteWidget,
    findWidget,
    type Kind,
    lookUpWidget,
    rename,
    root,
    setParent,
    type Style,
    Widget,
} from "./widgets";

type Field = keyof Style;

/** Sets a field, if the value is of the field's kind. */
export function setField(widget: Widget, field: Field, value: unknown): void {
    const style: Record<Field, unknown> = widget.style;
    const plain = value instanceof Member ? value.name : value;
    const current = style[field];
    const isAlike = current === undefined || (plain as object | undefined)?.constructor === current?.constructor;
    if (isAlike) {
        style[field] = plain;
    }
}

const BUTTON_STATES = ["Base", "Disabled", "Pressed", "Hover", "Focused"] as const;
const BUTTON_FIELDS = BUTTON_STATES.flatMap((state) => [`buttonColor${state}`, `buttonAlpha${state}`] as const);
const BACKGROUND: Field[] = ["visible", "padding", "bgColor", "bgAlpha", "bgFill"];

/** The parameters that follow the anchor in the short overloads, and those that follow the parent in the long. */
const PARAMETERS: Record<Kind, { short: Field[]; long: Field[] }> = {
    container: { short: [], long: BACKGROUND },
    text: {
        short: ["textLabel"],
        long: [...BACKGROUND, "textLabel", "textSize", "textColor", "textAlpha", "textAnchor"],
    },
    image: { short: ["imageType"], long: [...BACKGROUND, "imageType", "imageColor", "imageAlpha"] },
    button: { short: [], long: [...BACKGROUND, "buttonEnabled", ...BUTTON_FIELDS] },
};

function receiverIn(values: unknown[]): Entity | undefined {
    return values.find((value): value is Entity => value instanceof Entity && !(value instanceof Widget));
}

function place(widget: Widget, position: Vector, size: Vector, anchor: Member): void {
    setField(widget, "position", position);
    setField(widget, "size", size);
    setField(widget, "anchor", anchor);
}

function adder(kind: Kind) {
    return (name: string, position: Vector, size: Vector, anchor: Member, ...rest: unknown[]): void => {
        const isLong = rest.length >= BACKGROUND.length;
        const parent = isLong ? rest.shift() : root;
        if (!(parent instanceof Widget)) {
            return;
        }
        const widget = addWidget(kind, name, parent, receiverIn(rest));
        place(widget, position, size, anchor);
        for (const [i, field] of PARAMETERS[kind][isLong ? "long" : "short"].entries()) {
            setField(widget, field, rest[i]);
        }
        const depth = rest.find((value) => value instanceof Member && value.type === "UIDepth");
        setField(widget, "depth", depth);
    };
}

function addItemImage(name: string, position: Vector, size: Vector, anchor: Member, ...rest: unknown[]): void {
    const [item, parent] = rest;
    if (parent instanceof Widget) {
        const widget = addWidget("image", name, parent, receiverIn(rest));
        place(widget, position, size, anchor);
        setField(widget, "imageType", item);
        widget.style.bgFill = "None";
    }
}

const ENUM_OF: Partial<Record<Field, string>> = {
    anchor: "UIAnchor",
    textAnchor: "UIAnchor",
    bgFill: "UIBgFill",
    depth: "UIDepth",
    imageType: "UIImageType",
};

/** Returns a getter and a setter for each field: `GetUIWidgetBgColor`, `SetUITextSize` and so on. */
function accessors(): Functions {
    const functions: Functions = {};
    for (const field of Object.keys(root.style) as Field[]) {
        const capitalised = field.charAt(0).toUpperCase() + field.slice(1);
        const name = /^(text|image|button)/.test(field) ? `UI${capitalised}` : `UIWidget${capitalised}`;
        const enumName = ENUM_OF[field];
        functions[`Get${name}`] = ({ style }: Widget) =>
            enumName ? member(enumName, style[field] as string) : style[field];
        functions[`Set${name}`] = (widget: Widget, value: unknown) => {
            setField(widget, field, value);
        };
    }
    return functions;
}

export const uiFunctions: Functions = {
    ...accessors(),
    AddUIContainer: adder("container"),
    AddUIText: adder("text"),
    AddUIImage: adder("image"),
    AddUIButton: adder("button"),
    AddUIWeaponImage: addItemImage,
    AddUIGadgetImage: addItemImage,
    DeleteUIWidget: deleteWidget,
    DeleteAllUIWidgets() {
        deleteWidget(root);
    },

    GetUIRoot: () => root,
    FindUIWidgetWithName: findWidget,
    HasUIWidgetWithName: (name: string, within?: Widget) => lookUpWidget(name, within) !== undefined,
    GetUIWidgetName: (widget: Widget) => widget.name,
    SetUIWidgetName: rename,
    GetUIWidgetParent: (widget: Widget) => widget.parent ?? root,
    SetUIWidgetParent: setParent,
    EnableUIButtonEvent(widget: Widget, event: Member, isEnabled: boolean) {
        if (isEnabled) {
            widget.events.add(event.name);
        } else {
            widget.events.delete(event.name);
        }
    },
};
