// Teams and squads. Team 0 is nobody's.
import { guess } from "./cause";
import { fire, later } from "./events";
import { type Player, players } from "./players";
import { Entity, type Functions, type Member, remembered } from "./values";

const teams = new Map<number, Entity>();
const squads = new Map<string, Entity>();

export function team(id: number): Entity {
    return remembered(teams, id, () => new Entity("Team", id));
}

export function membersOf(side: Entity): Player[] {
    return players.filter((player) => player.team === side);
}

function squad(teamId: number, id: number): Entity {
    return remembered(squads, `${teamId} ${id}`, () => new Entity("Squad", id));
}

function setTeam(player: Player, side: Entity): void {
    if (player.team !== side) {
        player.team = side;
        later(() => {
            if (player.isPresent) {
                fire("OnPlayerSwitchTeam", player, side);
            }
        });
    }
}

export const teamFunctions: Functions = {
    GetTeam: (of: Player | number) => (typeof of === "number" ? team(of) : of.team),
    SetTeam: setTeam,
    SwitchTeams(first: Entity, second: Entity) {
        for (const player of [...membersOf(first), ...membersOf(second)]) {
            setTeam(player, player.team === first ? second : first);
        }
    },
    IsFaction: (side: Entity, faction: Member) => guess((side.id === 1) === (faction.name === "NATO")),
    GetSquad: (of: Player | number, id: number) => guess(typeof of === "number" ? squad(of, id) : squad(of.team.id, 1)),
    IsSquadLeader: (player: Player) => guess(membersOf(player.team)[0] === player),
};
