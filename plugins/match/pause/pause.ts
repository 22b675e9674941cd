import { GetEngineTime } from "typepawn/sourcemod";
import { type Player, PlayerSet, Timer } from "typepawn/std";
import { humansOn, Team } from "../common/teams";
import { initiatorMustReady, onlyForce, rules } from "./settings";
import { isReallyPlaying } from "./spectate-guard";

export type Origin =
  | { readonly by: "player"; readonly player: Player; readonly team: Team }
  | { readonly by: "admin"; readonly admin: Player }
  | { readonly by: "console" };

/** One pause. Whatever must start afresh with each pause is kept here. */
export class Pause {
  readonly startedAt: float = GetEngineTime();
  readonly readyTeams = new Set<Team>();
  readonly panelHidden = new PlayerSet();
  /** The user IDs of those who have left. A map change keeps them, so whoever returns with one is no newcomer. */
  readonly returning = new Set<number>();
  readonly countdown = new Timer();
  /** Whether an admin started the countdown. */
  forced = false;
  /** The countdown is over, but there was no client through whom to unpause the game. */
  overdue = false;
  initiatorReady = false;

  constructor(readonly origin: Origin) {}

  get teamsMayResume(): boolean {
    if (onlyForce.value) return false;
    return this.origin.by === "player" || (this.origin.by === "console" && rules().teamsEndConsolePause);
  }

  get playersMayCancel(): boolean {
    return !this.forced || rules().playersCancelForcedResume || this.origin.by === "console";
  }

  /** Whoever paused, if the game must wait for them in person. */
  get awaitedInitiator(): Player | undefined {
    const { origin } = this;
    return origin.by === "player" && initiatorMustReady.bool && isReallyPlaying(origin.player)
      ? origin.player
      : undefined;
  }

  get everyoneReady(): boolean {
    if (!this.initiatorReady && this.awaitedInitiator !== undefined) return false;
    return this.isReady(Team.Survivors) && this.isReady(Team.Infected);
  }

  isReady(team: Team): boolean {
    return this.readyTeams.has(team) || humansOn(team).length === 0;
  }
}
