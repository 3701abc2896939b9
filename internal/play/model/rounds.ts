// Identical rounds of kills, a join and a leave. After each, the same widgets should exist as before it.
import { deployEveryone, enemyOf, isAlive } from "./actions";
import { takeCensus } from "./census";
import { wait } from "./clock";
import { takePicture } from "./pictures";
import { deploy, join, kill, leave, people, type Player, players } from "./players";
import { variant } from "./setup";

const PICTURED_ROUND = 2;

function killAll(victims: Player[]): void {
    for (const victim of victims.filter(isAlive)) {
        kill(victim, enemyOf(victim));
    }
    wait(2);
    deployEveryone();
    wait(1);
}

function playRound(regulars: Player[], isPictured: boolean): void {
    const bots = players.filter((player) => player.spawner);
    killAll(regulars.filter((_, i) => i % 2 === 0));
    killAll([...regulars.filter((_, i) => i % 2 === 1), ...bots.slice(0, 1)]);
    if (isPictured) {
        takePicture("mid-match");
    }
    const guest = join();
    wait(1);
    deploy(guest);
    wait(1);
    leave(guest);
    wait(4);
}

export function playRounds(): void {
    const regulars = people.filter((player) => player.isPresent);
    takeCensus();
    for (let round = 1; round <= variant.rounds; round++) {
        playRound(regulars, round === PICTURED_ROUND);
        takeCensus();
    }
}
