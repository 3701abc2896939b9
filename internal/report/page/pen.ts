// Shapes on a canvas, for the map and its key alike.
import type { Point } from "./data";
import type { Shape } from "./marks";

export class Pen {
    private readonly context: CanvasRenderingContext2D;

    constructor(private readonly canvas: HTMLCanvasElement) {
        const context = canvas.getContext("2d");
        if (!context) {
            throw new Error("this browser cannot draw");
        }
        this.context = context;
    }

    /** Empties the canvas, and makes it sharp at a size in CSS pixels. */
    clear(width: number, height: number): void {
        const ratio = window.devicePixelRatio;
        if (this.canvas.width !== Math.round(width * ratio) || this.canvas.height !== Math.round(height * ratio)) {
            this.canvas.width = Math.round(width * ratio);
            this.canvas.height = Math.round(height * ratio);
        }
        this.context.setTransform(ratio, 0, 0, ratio, 0, 0);
        this.context.clearRect(0, 0, width, height);
        this.context.font = "12px system-ui, 'Segoe UI', sans-serif";
        this.context.lineJoin = "round";
    }

    line(points: Point[], colour: string, width = 1, dash: number[] = []): void {
        this.trace(points);
        this.stroke(colour, width, dash);
    }

    fill(points: Point[], colour: string): void {
        this.trace(points);
        this.context.fillStyle = colour;
        this.context.fill();
    }

    ring([x, y]: Point, radius: number, colour: string, width = 1.5, dash: number[] = []): void {
        this.context.beginPath();
        this.context.arc(x, y, radius, 0, 2 * Math.PI);
        this.stroke(colour, width, dash);
    }

    shape(shape: Shape, [x, y]: Point, size: number, colour: string, angle = 0): void {
        const corner = (turn: number): Point => [x + size * Math.cos(turn), y + size * Math.sin(turn)];
        switch (shape) {
            case "dot":
            case "square":
                this.context.fillStyle = colour;
                this.context.fillRect(x - size, y - size, 2 * size, 2 * size);
                break;
            case "arrow":
                this.fill([angle, angle + 2.5, angle - 2.5].map(corner), colour);
                break;
            case "diamond":
                this.fill([0, 1, 2, 3].map((quarter) => corner(quarter * Math.PI / 2)), colour);
                break;
            case "outline":
                this.line([0, 1, 2, 3, 4, 5].map((fifth) => corner(fifth * Math.PI * 0.4)), colour, 1.2);
        }
    }

    text(text: string, [x, y]: Point, colour: string): void {
        this.context.strokeStyle = "#0f141b";
        this.context.lineWidth = 3;
        this.context.strokeText(text, x, y);
        this.context.fillStyle = colour;
        this.context.fillText(text, x, y);
    }

    private trace(points: Point[]): void {
        this.context.beginPath();
        for (const [x, y] of points) {
            this.context.lineTo(x, y);
        }
    }

    private stroke(colour: string, width: number, dash: number[]): void {
        this.context.strokeStyle = colour;
        this.context.lineWidth = width;
        this.context.setLineDash(dash);
        this.context.stroke();
        this.context.setLineDash([]);
    }
}
