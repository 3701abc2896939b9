import { Point } from "./ids";

export const POINTS = [Point.Crane, Point.Warehouse, Point.Lighthouse];
export const TARGET = 300;
