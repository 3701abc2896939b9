// The map from above: x runs to the right and z downwards, as in Godot's top view.
import type { Point } from "./data";

export class Camera {
    x = 0;
    z = 0;
    /** Pixels per metre. */
    scale = 1;
    width = 0;
    height = 0;

    project([x, z]: Point): Point {
        return [(x - this.x) * this.scale + this.width / 2, (z - this.z) * this.scale + this.height / 2];
    }

    sees([x, y]: Point): boolean {
        const margin = 20;
        return x > -margin && y > -margin && x < this.width + margin && y < this.height + margin;
    }

    pan(dx: number, dy: number): void {
        this.x -= dx / this.scale;
        this.z -= dy / this.scale;
    }

    /** Keeps what is under a pixel where it is. */
    zoom(factor: number, [x, y]: Point = [this.width / 2, this.height / 2]): void {
        const scale = Math.min(200, Math.max(0.01, this.scale * factor));
        this.x += (x - this.width / 2) * (1 / this.scale - 1 / scale);
        this.z += (y - this.height / 2) * (1 / this.scale - 1 / scale);
        this.scale = scale;
    }

    frame(points: Point[], closest: number): void {
        if (points.length === 0) {
            return;
        }
        const [left, right] = range(points.map(([x]) => x));
        const [top, bottom] = range(points.map(([, z]) => z));
        this.x = (left + right) / 2;
        this.z = (top + bottom) / 2;
        const fitting = 0.8 * Math.min(this.width / (right - left || 1), this.height / (bottom - top || 1));
        this.scale = Math.max(0.01, Math.min(closest, fitting));
    }
}

function range(values: number[]): [number, number] {
    return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

export function distance(a: Point, b: Point): number {
    return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
