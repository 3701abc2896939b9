// Whatever comes from the user's files is set as text, never as HTML.

type Child = Node | string | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    className: string,
    ...children: Child[]
): HTMLElementTagNameMap[Tag] {
    const made = document.createElement(tag);
    made.className = className;
    for (const child of children) {
        if (child) {
            made.append(child);
        }
    }
    return made;
}

export function byId(id: string): HTMLElement {
    return byIdAs(id, HTMLElement);
}

export function byIdAs<T extends HTMLElement>(id: string, kind: new () => T): T {
    const found = document.getElementById(id);
    if (!(found instanceof kind)) {
        throw new Error(`the page has no ${kind.name} called ${id}`);
    }
    return found;
}

/** The same width as in page.css. */
export function isPhone(): boolean {
    return matchMedia("(max-width: 800px)").matches;
}

/** Brings the map or the HUD into view on a phone, where the lists lie below it. */
export function showStage(): void {
    if (isPhone()) {
        byId("stage").scrollIntoView();
    }
}

export function count(number: number, noun: string): string {
    return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
