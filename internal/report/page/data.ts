// What the page shows, as html.go writes it. Go leaves out whatever is empty.

export type Severity = "error" | "warning" | "notice";
export type Status = "added" | "removed" | "changed";

/** A place seen from above: x and z. */
export type Point = [number, number];

export interface Report {
    title: string;
    ready: boolean;
    verdict: string;
    tally: string;
    sizes?: Size[];
    moreSizes?: { summary: string; sizes: Size[] };
    findings?: Finding[];
    fixed?: Finding[];
    skipped?: string[];
    /** Absent when there is no base. */
    changes?: Changes;
    ledger: [string[], ...string[][]];
    maps?: GameMap[];
    play?: Play;
}

export interface Size {
    file: string;
    amount: string;
    change: string;
    share: string;
    fullness: number;
    goes: string;
}

export interface Finding {
    rule: string;
    severity: Severity;
    place: string;
    sentences: [string, ...string[]];
    new: boolean;
    excerpt?: Excerpt;
    map: string;
    object: string;
}

export interface Excerpt {
    line: number;
    before: string;
    marked: string;
    after: string;
}

export interface Changes {
    handlers?: Change[];
    scripts?: Change[];
    strings?: Change[];
    maps?: Change[];
}

export interface Change {
    name: string;
    status: Status;
    verb: string;
    note?: string;
    lines?: DiffLine[];
}

export interface DiffLine {
    /** Absent for a line that stayed. */
    kind?: "added" | "removed" | "gap";
    text: string;
}

export interface GameMap {
    path: string;
    name: string;
    level: string;
    objects?: MapObject[];
}

export interface MapObject {
    path: string;
    name: string;
    type: string;
    id?: number;
    team?: string;
    /** x, height and z. */
    at: [number, number, number];
    front?: Point;
    outline?: Point[];
    links?: string[];
    change?: Status;
    details?: string[];
    from?: Point;
}

export interface Play {
    moments: Moment[];
    log: string[];
    peakCallsPerTick: number;
    caveat: string;
}

export interface Moment {
    name: string;
    seconds: number;
    now: Picture;
    before?: Picture;
}

export interface Picture {
    svg: string;
    widgets: Widget[];
}

export interface Widget {
    name: string;
    kind: string;
    x: number;
    y: number;
    width: number;
    height: number;
    file?: string;
    line?: number;
    calledFrom?: string[];
}
