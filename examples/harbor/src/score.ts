import { Point } from "./ids";
import { POINTS, TARGET } from "./rules";
import { announce } from "./ui/announce";
import { showCapture, showScore } from "./ui/hud";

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
        showScore(id, score);
        if (score === TARGET - 30) announce(mod.Message(mod.stringkeys.score.close, id));
        if (score >= TARGET) return team;
    }
    return undefined;
}

export function OnCapturePointCaptured(point: mod.CapturePoint): void {
    const id = mod.GetObjId(point) as Point;
    const team = mod.GetObjId(mod.GetCurrentOwnerTeam(point));
    showCapture(id, team, mod.Message(mod.stringkeys.score.captured, team, mod.stringkeys.places[id]));
}
