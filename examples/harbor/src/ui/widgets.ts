// Shorter ways to call mod.AddUIContainer and mod.AddUIText.

export const WHITE = mod.CreateVector(1, 1, 1);
export const DARK = mod.CreateVector(0.05, 0.07, 0.1);
export const GREY = mod.CreateVector(0.3, 0.34, 0.4);
export const GOLD = mod.CreateVector(1, 0.78, 0.3);

export interface Box {
    name: string;
    anchor: mod.UIAnchor;
    at: [number, number];
    size: [number, number];
    parent?: mod.UIWidget;
}

export function vector([x, y]: [number, number]): mod.Vector {
    return mod.CreateVector(x, y, 0);
}

export function find(name: string): mod.UIWidget {
    return mod.FindUIWidgetWithName(name);
}

export function addPanel(box: Box, colour: mod.Vector, alpha: number, fill = mod.UIBgFill.Solid): mod.UIWidget {
    const parent = box.parent ?? mod.GetUIRoot();
    mod.AddUIContainer(box.name, vector(box.at), vector(box.size), box.anchor, parent, true, 0, colour, alpha, fill);
    return find(box.name);
}

export function addLabel(box: Box, message: mod.Message, textSize: number, colour = WHITE): void {
    const parent = box.parent ?? mod.GetUIRoot();
    mod.AddUIText(
        box.name, vector(box.at), vector(box.size), box.anchor, parent, true, 0, DARK, 0, mod.UIBgFill.None,
        message, textSize, colour, 1, mod.UIAnchor.Center,
    );
}
