import { Point } from "./ids";
import { announce } from "./ui/announce";

export const POINTS = [Point.Crane, Point.Warehouse, Point.Lighthouse];
export const TARGET = 300;

const state = new Map<number, number>();

/** Gives each team a point for each place that it holds. Returns the winner, if there is one. */
export function awardPoints(): mod.Team | undefined {
    for (const point of POINTS) {
        const team = mod.GetCurrentOwnerTeam(mod.GetCapturePoint(point));
        const id = mod.GetObjId(team);
        if (id === 0) continue;

        const score = (state.get(id) ?? 0) + 1;
        state.set(id, score);
        mod.SetGameModeScore(team, score);
        if (score === TARGET - 30) announce(mod.stringkeys.score.close, id);
        if (score >= TARGET) return team;
    }
    return undefined;
}

export function OnCapturePointCaptured(point: mod.CapturePoint): void {
    const place = mod.stringkeys.places[mod.GetObjId(point) as Point];
    announce(mod.stringkeys.score.captured, mod.GetObjId(mod.GetCurrentOwnerTeam(point)), place);
}
