// The game mode: its clock, its scores and its end.
import { guess, TICKS_PER_SECOND } from "./cause";
import { sleep } from "./events";
import { setup } from "./setup";
import type { Entity, Functions, Member } from "./values";

export const game = {
    /** The script decides a match with `EndGameMode`. */
    phase: "playing" as "playing" | "decided" | "ending",
    elapsedTicks: 0,
    paused: false,
    timeLimit: undefined as number | undefined,
    targetScore: undefined as number | undefined,
};

const USUAL_TIME_LIMIT = 20 * 60;
const USUAL_TARGET_SCORE = 1000;

const scores = new Map<Entity, number>();

function elapsed(): number {
    return game.elapsedTicks / TICKS_PER_SECOND;
}

function timeLimit(): number {
    return game.timeLimit ?? guess(USUAL_TIME_LIMIT);
}

function setScore(owner: Entity, score: number): void {
    scores.set(owner, score);
}

let assumedLevel: string | undefined;

/** Without a map, the match is on the first level that the script asks about. */
function isCurrentMap(map: Member): boolean {
    if (setup.level !== "") {
        return setup.level.toLowerCase().replace(/_portal$/, "") === `mp_${map.name.toLowerCase()}`;
    }
    assumedLevel ??= map.name;
    return guess(assumedLevel === map.name);
}

export const gameFunctions: Functions = {
    Wait: sleep,
    IsCurrentMap: isCurrentMap,

    GetMatchTimeElapsed: elapsed,
    GetMatchTimeRemaining: () => Math.max(timeLimit() - elapsed(), 0),
    GetRoundTime: timeLimit,
    SetGameModeTimeLimit(limit: number) {
        game.timeLimit = limit;
    },
    PauseGameModeTime(paused: boolean) {
        game.paused = paused;
    },
    ResetGameModeTime() {
        game.elapsedTicks = 0;
    },

    GetGameModeScore: (owner: Entity) => scores.get(owner) ?? 0,
    SetGameModeScore: setScore,
    SetGameModeInitialScore: setScore,
    GetTargetScore: () => game.targetScore ?? guess(USUAL_TARGET_SCORE),
    SetGameModeTargetScore(score: number) {
        game.targetScore = score;
    },
    EndGameMode() {
        if (game.phase === "playing") {
            game.phase = "decided";
        }
    },
};
