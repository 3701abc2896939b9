// The lists of findings, changes and ids.
import type { Change, DiffLine, Excerpt, Finding, Report } from "./data";
import { element } from "./dom";
import type { Maps, Spot } from "./maps";
import { group, type Panel, type Row } from "./tabs";

export function findingsPanel({ findings = [], fixed = [], skipped = [] }: Report, maps: Maps): Panel {
    const current = findings.map((finding): Row => ({
        words: wordsOf(finding),
        make: () => card(finding.severity, maps, maps.spotOf(finding), findingParts(finding)),
    }));
    const gone = fixed.map((finding): Row => ({
        words: `fixed ${wordsOf(finding)}`,
        make: () => element("div", "card fixed",
            element("span", "tag", `fixed ${finding.severity} · ${finding.rule}`),
            element("span", "headline", finding.sentences[0]),
            element("span", "place", finding.place)),
    }));
    const unchecked = skipped.map((line): Row => ({ words: line, make: () => element("p", "more", line) }));
    const rows = [...current, ...group("Fixed", gone), ...group("Not checked", unchecked)];
    return { id: "findings", title: "Findings", count: findings.length, rows, empty: "Nothing was found." };
}

function wordsOf({ rule, severity, place, sentences }: Finding): string {
    return [rule, severity, place, ...sentences].join(" ");
}

function findingParts(finding: Finding): HTMLElement[] {
    const [headline, ...rest] = finding.sentences;
    return [
        element("span", "tag", `${finding.new ? "new " : ""}${finding.severity} · ${finding.rule}`),
        element("span", "headline", headline),
        element("span", "place", finding.place),
        ...(finding.excerpt ? [excerptOf(finding.excerpt)] : []),
        element("span", "more", rest.join(" ")),
    ];
}

function excerptOf({ line, before, marked, after }: Excerpt): HTMLElement {
    const code = element("span", "", before, element("mark", "", marked), after);
    return element("code", "excerpt", element("span", "number", String(line)), code);
}

/** A card is a button when it leads to an object. */
function card(tone: string, maps: Maps, spot: Spot | undefined, parts: HTMLElement[]): HTMLElement {
    const made = element(spot ? "button" : "div", `card ${tone}`, ...parts);
    if (spot) {
        made.onclick = () => { maps.goTo(spot); };
    }
    return made;
}

export function changesPanel({ changes = {} }: Report, maps: Maps): Panel {
    const groups: [string, Row[]][] = [
        ["Handlers", (changes.handlers ?? []).map(changeRow)],
        ["Script files", (changes.scripts ?? []).map(changeRow)],
        ["Strings", (changes.strings ?? []).map(changeRow)],
        ["Maps", (changes.maps ?? []).map(changeRow)],
        ["Map objects", changedSpots(maps).map((spot) => objectRow(spot, maps))],
    ];
    return {
        id: "changes",
        title: "Changes",
        count: groups.reduce((sum, [, rows]) => sum + rows.length, 0),
        rows: groups.flatMap(([heading, rows]) => group(heading, rows)),
        empty: "No script, string or map object changed.",
    };
}

function changeRow({ name, status, verb, note, lines }: Change): Row {
    const make = (): HTMLElement => {
        const parts = [element("span", "tag", verb), element("span", "headline", name), element("span", "more", note)];
        if (!lines) {
            return element("div", `card ${status}`, ...parts);
        }
        return element("details", `card ${status}`, element("summary", "", ...parts), diffOf(lines));
    };
    return { words: [name, verb, note].join(" "), make };
}

const SIGNS = { added: "+ ", removed: "- ", gap: "" };

function diffOf(lines: DiffLine[]): HTMLElement {
    const rows = lines.map(({ kind, text }) => element("span", kind ?? "", (kind ? SIGNS[kind] : "  ") + text));
    return element("pre", "diff", ...rows);
}

/** Gameplay objects come before props. */
function changedSpots(maps: Maps): Spot[] {
    const rank = ({ mark }: Spot): number => mark.object.front ?? mark.object.outline ? 0 : 1;
    return maps.sheets
        .flatMap((sheet) => sheet.marks.filter((mark) => mark.object.change).map((mark) => ({ sheet, mark })))
        .sort((a, b) => rank(a) - rank(b));
}

function objectRow(spot: Spot, maps: Maps): Row {
    const { path, type, id, change = "changed", details = [] } = spot.mark.object;
    return {
        words: [path, type, id, change, ...details].join(" "),
        make: () => card(change, maps, spot, [
            element("span", "tag", `${change} · ${type}`),
            element("span", "headline", path),
            element("span", "more", details.join(", ")),
            element("span", "place", spot.sheet.map.name),
        ]),
    };
}

export function ledgerPanel({ ledger: [header, ...records] }: Report, maps: Maps): Panel {
    const isFilled = header.map((_, column) => records.some((cells) => cells[column]));
    const rowOf = (tag: "th" | "td", cells: string[]): HTMLElement =>
        element("tr", "", ...cells.filter((_, column) => isFilled[column]).map((cell) => element(tag, "", cell)));
    const make = (cells: string[]): HTMLElement => {
        const cell = (name: string): string => cells[header.indexOf(name)] ?? "";
        // The object's cell has its type, and then its path.
        const spot = maps.spotNamed(cell("Map"), cell("Godot object").replace(/^\S+ /, ""));
        const row = rowOf("td", cells);
        if (spot) {
            row.className = "linked";
            row.onclick = () => { maps.goTo(spot); };
        }
        return row;
    };
    return {
        id: "ledger",
        title: "Ledger",
        count: records.length,
        rows: records.map((cells) => ({ words: cells.join(" "), make: () => make(cells) })),
        empty: "No object has an ObjId.",
        wrap: (rows) => element("table", "", element("thead", "", rowOf("th", header)), element("tbody", "", ...rows)),
    };
}
