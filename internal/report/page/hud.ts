// The HUD tab: the pictures of a dry run, which take the map's place while the tab is open.
import type { Moment, Picture, Play, Widget } from "./data";
import { byId, count, element, showStage } from "./dom";
import { group, type Panel, type Row } from "./tabs";

const WIDTH = 1920;
const HEIGHT = 1080;

let shown: Moment | undefined;

export function hudPanel(play: Play): Panel {
    const { moments, log } = play;
    const first = moments.find((moment) => moment.before) ?? moments[0];
    if (first) {
        show(first, play.caveat);
    } else {
        byId("hud-stage").append(element("p", "empty", "The first player saw no widget during the dry run."));
    }
    const peak = `At its busiest, the script called the API ${count(play.peakCallsPerTick, "time")} in one tick.`;
    const rows: Row[] = [
        ...moments.map((moment) => ({ words: moment.name, make: () => momentCard(moment, play.caveat) })),
        { words: peak, make: () => element("p", "more", peak) },
        ...group("Log", log.map((line) => ({ words: line, make: () => element("pre", "", line) }))),
    ];
    return { id: "hud", title: "HUD", count: moments.length, rows, empty: "" };
}

function momentCard(moment: Moment, caveat: string): HTMLElement {
    const facts = `${count(moment.now.widgets.length, "widget")}, ${matchClock(moment.seconds)} into the match`;
    const card = element("button", moment.before ? "card changed" : "card",
        element("span", "tag", moment.before && "changed"),
        element("span", "headline", moment.name),
        element("span", "more", facts));
    card.ariaCurrent = String(moment === shown);
    card.onclick = () => {
        for (const other of byId("hud").querySelectorAll("button")) {
            other.ariaCurrent = String(other === card);
        }
        show(moment, caveat);
        showStage();
    };
    return card;
}

function matchClock(seconds: number): string {
    return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

function show(moment: Moment, caveat: string): void {
    shown = moment;
    const figures = moment.before
        ? [figureOf(`${moment.name}, before`, moment.before), figureOf(`${moment.name}, after`, moment.now)]
        : [figureOf(moment.name, moment.now)];
    const note = element("p", "more", `Point at a widget to see its name and its line. ${caveat}`);
    byId("hud-stage").classList.toggle("pair", figures.length > 1);
    byId("hud-stage").replaceChildren(...figures, note);
}

function figureOf(caption: string, picture: Picture): HTMLElement {
    const image = element("img", "");
    image.alt = `The HUD: ${caption}`;
    image.src = `data:image/svg+xml,${encodeURIComponent(picture.svg)}`;
    const outline = element("div", "hud-outline");
    outline.hidden = true;
    const frame = element("div", "hud-frame", image, outline);
    const follow = (event: PointerEvent): void => {
        const box = frame.getBoundingClientRect();
        const x = (event.clientX - box.left) / box.width * WIDTH;
        const y = (event.clientY - box.top) / box.height * HEIGHT;
        pointAt(widgetAt(picture.widgets, x, y), outline, event);
    };
    frame.onpointermove = follow;
    frame.onpointerdown = follow;
    frame.onpointerleave = (event) => {
        // A finger leaves as soon as it has tapped.
        if (event.pointerType !== "touch") {
            pointAt(undefined, outline, event);
        }
    };
    return element("figure", "", element("figcaption", "", caption), frame);
}

/** Returns the smallest widget at a point, and of equals the one on top. */
function widgetAt(widgets: Widget[], x: number, y: number): Widget | undefined {
    const under = widgets.filter((w) => x >= w.x && x <= w.x + w.width && y >= w.y && y <= w.y + w.height);
    return under.reverse().sort((a, b) => a.width * a.height - b.width * b.height)[0];
}

function pointAt(widget: Widget | undefined, outline: HTMLElement, event: PointerEvent): void {
    const tip = byId("hud-tip");
    tip.hidden = !widget;
    outline.hidden = !widget;
    if (!widget) {
        return;
    }
    outline.style.left = `${100 * widget.x / WIDTH}%`;
    outline.style.top = `${100 * widget.y / HEIGHT}%`;
    outline.style.width = `${100 * widget.width / WIDTH}%`;
    outline.style.height = `${100 * widget.height / HEIGHT}%`;
    tip.replaceChildren(
        element("strong", "", widget.name || "(no name)"),
        element("span", "more", `${widget.kind}, ${widget.width} × ${widget.height} at ${widget.x}, ${widget.y}`),
        element("span", "place", widget.file && `${widget.file}:${widget.line ?? 1}`),
        ...(widget.calledFrom ?? []).map((place) => element("span", "place", `called from ${place}`)));
    tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 8)}px`;
}
