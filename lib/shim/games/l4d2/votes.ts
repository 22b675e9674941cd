import type { Client } from "../../core/client.ts";
import type { Server } from "../../core/server.ts";
import { setting } from "./cvars.ts";

export const ALL_TEAMS = -1;

export interface Poll {
  readonly question: string;
  readonly voters: readonly Client[];
  readonly seconds: number;
  /** Set for a vote of the game's own: the team that has a say. */
  readonly team?: number;
  readonly onAnswer?: (voter: Client, yes: boolean) => void;
  readonly onEnd?: (answers: ReadonlyMap<Client, boolean>) => void;
}

/** The game's vote screen, on which F1 and F2 send `Vote Yes` and `Vote No`. It shows one vote at a time. */
export class VoteScreen {
  poll: Poll | undefined;
  private answers = new Map<Client, boolean>();
  private cancelTimeout = (): void => {};

  constructor(private readonly server: Server) {}

  open(poll: Poll): void {
    this.poll = poll;
    this.answers = new Map();
    this.cancelTimeout = this.server.clock.after(poll.seconds, () => this.close());
    this.show(poll.voters, poll.question);
  }

  show(viewers: readonly Client[], text: string): void {
    for (const viewer of viewers) if (viewer.inGame) this.server.emit("vote", text, viewer);
  }

  answer(voter: Client, yes: boolean): void {
    const { poll } = this;
    if (!poll?.voters.includes(voter) || this.answers.has(voter)) return;
    this.answers.set(voter, yes);
    poll.onAnswer?.(voter, yes);
    if (poll.voters.every((other) => this.answers.has(other) || !other.connected)) this.close();
  }

  /** Ends the vote with the answers so far, or with none if it is `cancelled`. */
  close(cancelled = false): void {
    const { poll } = this;
    this.poll = undefined;
    this.cancelTimeout();
    poll?.onEnd?.(cancelled ? new Map() : this.answers);
  }
}

/** `callvote` opens a vote, whose outcome is not carried out. */
export function installVotes(server: Server): void {
  const screen = server.use(VoteScreen);
  server.commands.addEngineCommand("Vote", (client, { words: [, choice = ""] }) => {
    if (client && /^(yes|no)$/i.test(choice)) screen.answer(client, choice.toLowerCase() === "yes");
  });
  server.commands.addEngineCommand("callvote", (client, { words: [, issue], rest }) => {
    if (!client?.inGame || !issue || screen.poll) return;
    const team = issue.toLowerCase() === "kick" ? client.team : ALL_TEAMS;
    const voters = server.clients.inGame.filter((other) => !other.bot && (team === ALL_TEAMS || other.team === team));
    screen.open({ question: rest, voters, team, seconds: setting(server, "sv_vote_timer_duration") });
    screen.answer(client, true);
  });
  server.hooks.on("mapEnd", () => screen.close(true));
}
