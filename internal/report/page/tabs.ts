// The tabs beside the map, and the filter that they share.
import { byId, byIdAs, element } from "./dom";

export interface Row {
    /** What the filter searches. */
    words: string;
    make: () => HTMLElement;
}

export interface Panel {
    id: string;
    title: string;
    count: number;
    rows: Row[];
    /** What to say when there is no row. */
    empty: string;
    /** Puts the rows in a frame, such as a table. */
    wrap?: (rows: HTMLElement[]) => HTMLElement;
}

const MAX_ROWS = 1000;

export function addTabs(panels: Panel[], first: string): void {
    const filter = byIdAs("filter", HTMLInputElement);
    const tabs = panels.map((panel) => ({ panel, tab: tabOf(panel), section: element("section", "") }));
    // The address remembers the tab, so that a reload after a save shows the same one.
    let open = panels.find((panel) => `#/${panel.id}` === location.hash)?.id ?? first;
    const render = (): void => {
        document.body.dataset.open = open;
        for (const { panel, tab, section } of tabs) {
            const isOpen = panel.id === open;
            tab.ariaSelected = String(isOpen);
            section.hidden = !isOpen;
            section.replaceChildren(...(isOpen ? contentOf(panel, filter.value.toLowerCase()) : []));
        }
    };
    for (const { panel, tab, section } of tabs) {
        section.id = panel.id;
        tab.onclick = () => {
            open = panel.id;
            location.replace(`#/${open}`);
            render();
        };
        byId("tabs").append(tab);
        byId("panels").append(section);
    }
    filter.oninput = render;
    render();
}

function tabOf(panel: Panel): HTMLElement {
    const tab = element("button", "", `${panel.title} ${panel.count}`);
    tab.role = "tab";
    tab.dataset.panel = panel.id;
    return tab;
}

function contentOf(panel: Panel, sought: string): HTMLElement[] {
    const matching = panel.rows.filter((row) => row.words.toLowerCase().includes(sought));
    if (matching.length === 0) {
        return [element("p", "empty", sought ? "Nothing matches the filter." : panel.empty)];
    }
    const rows = matching.slice(0, MAX_ROWS).map((row) => row.make());
    const content = panel.wrap ? [panel.wrap(rows)] : rows;
    if (matching.length > MAX_ROWS) {
        content.push(element("p", "empty", `${matching.length - MAX_ROWS} more: type in the filter to find them.`));
    }
    return content;
}

/** Puts a heading over rows, if there are any. A filter hides it. */
export function group(heading: string, rows: Row[]): Row[] {
    return rows.length ? [{ words: "", make: () => element("h2", "", heading) }, ...rows] : [];
}
