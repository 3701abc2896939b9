import type { Report } from "./data";
import { byId } from "./dom";
import { hudPanel } from "./hud";
import { Maps } from "./maps";
import { changesPanel, findingsPanel, ledgerPanel } from "./panels";
import { showSummary } from "./summary";
import { addTabs } from "./tabs";

const report = JSON.parse(byId("data").textContent) as Report;
showSummary(report);

const maps = new Maps(report);
const panels = [findingsPanel(report, maps)];
if (report.changes) {
    panels.push(changesPanel(report, maps));
}
panels.push(ledgerPanel(report, maps));
if (report.play) {
    panels.push(hudPanel(report.play));
}
const hasOnlyAHud = report.play && !report.maps && !report.findings;
addTabs(panels, hasOnlyAHud ? "hud" : "findings");
