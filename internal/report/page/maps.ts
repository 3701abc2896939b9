// The maps of a report, with the tools around the canvas.
import type { Finding, Report } from "./data";
import { byId, byIdAs, element, isPhone, showStage } from "./dom";
import { ZOOM_STEP } from "./gestures";
import { legendOf } from "./legend";
import { sheetOf, type Mark, type Sheet } from "./marks";
import { MapView } from "./view";

/** An object on one of the maps. */
export interface Spot {
    sheet: Sheet;
    mark: Mark;
}

export class Maps {
    readonly sheets: Sheet[];
    private readonly view = new MapView(byIdAs("map", HTMLCanvasElement), describeSelection);
    private readonly chooser = byIdAs("maps", HTMLSelectElement);

    constructor(report: Report) {
        this.sheets = (report.maps ?? []).map(sheetOf);
        for (const finding of report.findings ?? []) {
            const spot = this.spotOf(finding);
            // The worst findings come first.
            if (spot && finding.severity !== "notice") {
                spot.mark.severity ??= finding.severity;
            }
        }
        this.addTools();
        const withChanges = this.sheets.find((sheet) => sheet.marks.some((mark) => mark.object.change));
        const withErrors = this.sheets.find((sheet) => sheet.marks.some((mark) => mark.severity === "error"));
        this.show(withChanges ?? withErrors ?? this.sheets[0]);
    }

    spotOf(finding: Finding): Spot | undefined {
        return spotOn(this.sheets.find((sheet) => sheet.map.path === finding.map), finding.object);
    }

    spotNamed(mapName: string, path: string): Spot | undefined {
        return spotOn(this.sheets.find((sheet) => sheet.map.name === mapName), path);
    }

    goTo({ sheet, mark }: Spot): void {
        this.show(sheet);
        this.view.goTo(mark);
        showStage();
    }

    private show(sheet?: Sheet): void {
        if (sheet && sheet !== this.view.sheet) {
            this.chooser.selectedIndex = this.sheets.indexOf(sheet);
            this.view.show(sheet);
            byId("key").replaceChildren(...legendOf(sheet, this.view));
        }
    }

    private addTools(): void {
        for (const { map } of this.sheets) {
            this.chooser.append(element("option", "", map.level ? `${map.name} (${map.level})` : map.name));
        }
        this.chooser.onchange = () => { this.show(this.sheets[this.chooser.selectedIndex]); };
        byId("zoom-in").onclick = () => { this.view.zoom(ZOOM_STEP); };
        byId("zoom-out").onclick = () => { this.view.zoom(1 / ZOOM_STEP); };
        byId("fit").onclick = () => { this.view.fit(); };
        byIdAs("legend", HTMLDetailsElement).open = !isPhone();
        document.body.classList.toggle("mapless", this.sheets.length === 0);
    }
}

function spotOn(sheet: Sheet | undefined, path: string): Spot | undefined {
    const mark = sheet?.present.get(path);
    return sheet && mark && { sheet, mark };
}

function describeSelection(mark?: Mark): void {
    const box = byId("selection");
    box.hidden = !mark;
    if (!mark) {
        return;
    }
    const { name, type, team, id, change, details, path, at: [x, y, z] } = mark.object;
    const facts = [type, team, id === undefined ? "" : `ObjId ${id}`].filter(Boolean);
    box.replaceChildren(
        element("strong", "", name),
        element("span", "", facts.join(" · ")),
        element("span", `tag ${change ?? ""}`, details?.join(", ") ?? change),
        element("span", "place", path),
        element("span", "place", `x ${x}  y ${y}  z ${z}`));
}
