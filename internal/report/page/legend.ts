// The key to the map's marks. Each entry also switches its marks on and off.
import type { Point } from "./data";
import { element } from "./dom";
import { LAYERS, RINGS, ringsOf, type RingKind, type Sheet, type Switch } from "./marks";
import { Pen } from "./pen";
import type { MapView } from "./view";

const SWATCH = 18;
const MIDDLE: Point = [SWATCH / 2, SWATCH / 2];

interface Entry {
    controls: Switch;
    name: string;
    colour: string;
    count: number;
    draw: (pen: Pen) => void;
}

export function legendOf(sheet: Sheet, view: MapView): HTMLElement[] {
    const layers = LAYERS.map((layer): Entry => ({
        controls: layer,
        name: layer.name,
        colour: layer.colour,
        count: sheet.marks.filter((mark) => mark.layer === layer).length,
        draw: (pen) => { pen.shape(layer.shape, MIDDLE, layer.size || 7, layer.colour); },
    }));
    const rings = (Object.keys(RINGS) as RingKind[]).map((kind): Entry => ({
        controls: kind,
        name: RINGS[kind].name,
        colour: RINGS[kind].colour,
        count: sheet.marks.filter((mark) => ringsOf(mark).includes(kind)).length,
        draw: (pen) => { pen.ring(MIDDLE, 7, RINGS[kind].colour, RINGS[kind].width); },
    }));
    const rows = [...layers, ...rings].filter((entry) => entry.count > 0).map((entry) => row(entry, view));
    return [...rows, element("p", "more", notes(sheet))];
}

function row(entry: Entry, view: MapView): HTMLElement {
    const swatch = element("canvas", "swatch");
    const pen = new Pen(swatch);
    pen.clear(SWATCH, SWATCH);
    entry.draw(pen);
    const box = element("input", "");
    box.type = "checkbox";
    box.checked = !view.hidden.has(entry.controls);
    box.onchange = () => {
        if (box.checked) {
            view.hidden.delete(entry.controls);
        } else {
            view.hidden.add(entry.controls);
        }
        view.redraw();
    };
    const label = element("label", "", box, swatch, `${entry.name} ${entry.count}`);
    label.dataset.colour = entry.colour;
    return label;
}

function notes({ marks }: Sheet): string {
    const said = ["A number is an ObjId."];
    if (marks.some((mark) => mark.layer.shape === "arrow")) {
        said.push("An arrow points where its object faces.");
    }
    if (marks.some((mark) => mark.colour !== mark.layer.colour)) {
        said.push("An area has its owner's colour.");
    }
    if (marks.some((mark) => mark.object.from)) {
        said.push("A dashed line leads from where an object was.");
    }
    return said.join(" ");
}
