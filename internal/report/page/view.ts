// The map's canvas: what it shows, and where it looks.
import { Camera, distance } from "./camera";
import type { Point } from "./data";
import { listen, type Movable } from "./gestures";
import { fromAbove, isShown, pointsOf, type Mark, type Sheet, type Switch } from "./marks";
import { paint } from "./painter";
import { Pen } from "./pen";

export class MapView implements Movable {
    readonly hidden = new Set<Switch>();
    sheet?: Sheet;
    private readonly camera = new Camera();
    private readonly pen: Pen;
    private selected?: Mark;
    private isDue = false;

    constructor(private readonly canvas: HTMLCanvasElement, private readonly onSelect: (mark?: Mark) => void) {
        this.pen = new Pen(canvas);
        new ResizeObserver(() => { this.redraw(); }).observe(canvas);
        listen(canvas, this);
    }

    show(sheet: Sheet): void {
        this.sheet = sheet;
        this.select(undefined);
        this.fit();
    }

    /** Frames the objects, without the few that lie far from all others. */
    fit(): void {
        const marks = this.sheet?.marks ?? [];
        const places = marks.filter((mark) => mark.layer.shape !== "outline").map(fromAbove);
        const middle: Point = [quantile(places.map(([x]) => x), 0.5), quantile(places.map(([, z]) => z), 0.5)];
        const reach = Math.max(60, 2.5 * quantile(places.map((point) => distance(point, middle)), 0.9));
        const near = marks.flatMap(pointsOf).filter((point) => !places.length || distance(point, middle) <= reach);
        this.frame(near, 40);
    }

    goTo(mark: Mark): void {
        const { from } = mark.object;
        this.frame([...pointsOf(mark), ...(from ? [from] : [])], Math.max(this.camera.scale, 10));
        this.select(mark);
    }

    pan(dx: number, dy: number): void {
        this.camera.pan(dx, dy);
        this.redraw();
    }

    zoom(factor: number, around?: Point): void {
        this.camera.zoom(factor, around);
        this.redraw();
    }

    tap(at: Point): void {
        let nearest: Mark | undefined;
        let reach = 16;
        for (const mark of this.sheet?.marks ?? []) {
            const away = distance(this.camera.project(fromAbove(mark)), at);
            if (away <= reach && isShown(mark, this.hidden)) {
                nearest = mark;
                reach = away;
            }
        }
        this.select(nearest);
    }

    redraw(): void {
        if (!this.isDue) {
            this.isDue = true;
            requestAnimationFrame(() => { this.draw(); });
        }
    }

    private select(mark?: Mark): void {
        this.selected = mark;
        this.onSelect(mark);
        this.redraw();
    }

    private frame(points: Point[], closest: number): void {
        this.measure();
        this.camera.frame(points, closest);
        this.redraw();
    }

    private measure(): void {
        this.camera.width = this.canvas.clientWidth;
        this.camera.height = this.canvas.clientHeight;
    }

    private draw(): void {
        const { pen, camera, sheet, hidden, selected } = this;
        this.isDue = false;
        this.measure();
        if (sheet) {
            paint({ pen, camera, sheet, hidden, selected });
        }
        // A canvas tells nothing of what it shows, so the browser tests read this.
        this.canvas.dataset.view = [camera.x, camera.z, camera.scale].join();
    }
}

function quantile(values: number[], share: number): number {
    return values.sort((a, b) => a - b)[Math.floor(values.length * share)] ?? 0;
}
