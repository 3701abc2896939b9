// The top of the page: the verdict, and the files to upload.
import type { Report, Size } from "./data";
import { byId, element } from "./dom";

export function showSummary(report: Report): void {
    document.title = `${report.title}: Portal report`;
    byId("verdict").textContent = `${report.ready ? "✓" : "✕"} ${report.verdict}`;
    byId("verdict").className = report.ready ? "ready" : "error";
    byId("tally").append(element("strong", "", report.title), `: ${report.tally}`);
    if (report.sizes) {
        byId("sizes").append(tableOf(report.sizes));
    }
    if (report.moreSizes) {
        const { summary, sizes } = report.moreSizes;
        byId("sizes").append(element("details", "", element("summary", "", summary), tableOf(sizes)));
    }
}

function tableOf(sizes: Size[]): HTMLElement {
    return element("table", "", ...sizes.map(rowOf));
}

function rowOf(size: Size): HTMLElement {
    const share = element("td", size.fullness > 0.9 ? "warning" : "", size.share);
    const row = element("tr", "",
        element("td", "", size.file), element("td", "", size.amount), element("td", "", size.change), share);
    row.title = `On Portal's page: ${size.goes}`;
    return row;
}
