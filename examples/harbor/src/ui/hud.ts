// The HUD, which is made once and is the same for everybody. "bf6portal build --play" draws it.
import { POINTS, TARGET } from "../rules";
import { addLabel, addPanel, DARK, find, GOLD, GREY, vector } from "./widgets";

const { Center, CenterLeft, CenterRight, TopCenter, BottomCenter, BottomLeft } = mod.UIAnchor;
const keys = mod.stringkeys.hud;

const BAR_WIDTH = 300;
const BAR_HEIGHT = 18;
const BLUE = mod.CreateVector(0.2, 0.62, 1);
const ORANGE = mod.CreateVector(1, 0.42, 0.24);

function colourOf(team: number): mod.Vector {
    return team === 1 ? BLUE : ORANGE;
}

/** A team's score stands at its edge of the scoreboard, and its bar grows towards the middle. */
function addTeam(team: number, parent: mod.UIWidget): void {
    const anchor = team === 1 ? CenterLeft : CenterRight;
    const badge = addPanel({ name: `badge${team}`, anchor, at: [0, 0], size: [120, 84], parent }, colourOf(team), 0.9);
    addLabel({ name: `score${team}`, anchor: Center, at: [0, 0], size: [120, 84], parent: badge }, points(0), 52);
    addPanel({ name: `track${team}`, anchor, at: [140, 0], size: [BAR_WIDTH, BAR_HEIGHT], parent }, GREY, 0.7);
    addPanel({ name: `bar${team}`, anchor, at: [140, 0], size: [0, BAR_HEIGHT], parent }, colourOf(team), 1);
}

function points(score: number): mod.Message {
    return mod.Message(keys.score, score);
}

function addPlace(point: number, x: number): void {
    const name = `place${point}`;
    const parent = addPanel({ name, anchor: TopCenter, at: [x, 128], size: [220, 52] }, GREY, 0.85);
    const label = mod.Message(keys.places[point]);
    addLabel({ name: `${name}Name`, anchor: Center, at: [0, 0], size: [220, 52], parent }, label, 28);
}

export function addHud(): void {
    const board = addPanel({ name: "scoreboard", anchor: TopCenter, at: [0, 32], size: [1080, 84] }, DARK, 0.8);
    addTeam(1, board);
    addTeam(2, board);
    const goal = mod.Message(keys.goal, TARGET);
    addLabel({ name: "goal", anchor: Center, at: [0, 0], size: [190, 40], parent: board }, goal, 30, GOLD);
    POINTS.forEach((point, i) => addPlace(point, (i - 1) * 232));

    const radio = addPanel({ name: "radio", anchor: BottomLeft, at: [40, 60], size: [460, 72] }, DARK, 0.8);
    addPanel({ name: "radioLight", anchor: CenterLeft, at: [0, 0], size: [10, 72], parent: radio }, GOLD, 1);
    const ready = mod.Message(keys.radioReady);
    addLabel({ name: "radioText", anchor: Center, at: [0, 0], size: [420, 50], parent: radio }, ready, 30);

    const news = addPanel({ name: "news", anchor: BottomCenter, at: [0, 220], size: [760, 76] }, DARK, 0.7);
    const hint = mod.Message(keys.hint);
    addLabel({ name: "newsText", anchor: Center, at: [0, 0], size: [740, 60], parent: news }, hint, 38);
}

export function showScore(team: number, score: number): void {
    mod.SetUITextLabel(find(`score${team}`), points(score));
    mod.SetUIWidgetSize(find(`bar${team}`), vector([(BAR_WIDTH * score) / TARGET, BAR_HEIGHT]));
}

export function showCapture(point: number, team: number, news: mod.Message): void {
    mod.SetUIWidgetBgColor(find(`place${point}`), colourOf(team));
    mod.SetUITextLabel(find("newsText"), news);
}

export function showRadio(ready: boolean): void {
    mod.SetUITextLabel(find("radioText"), mod.Message(ready ? keys.radioReady : keys.radioBusy));
    mod.SetUIWidgetBgColor(find("radioLight"), ready ? GOLD : GREY);
}
