import type { Client } from "../client.ts";
import type { Server } from "../server.ts";
import { MenuDisplays } from "./displays.ts";
import { EndReason, type Menu, type MenuHandler } from "./menu.ts";

export enum VoteCancel {
  Generic = -1,
  NoVotes = -2,
}

export interface VoteResults {
  /** Each voter and the position chosen, which is -1 for none. */
  readonly clients: [client: number, position: number][];
  /** The positions that got votes, the winner first. */
  readonly items: [position: number, votes: number][];
  readonly total: number;
}

export interface VoteHandler {
  voteStart(): void;
  voteCancel(reason: VoteCancel): void;
  voteResults(results: VoteResults): void;
}

const UNDECIDED = -1;

class Vote {
  readonly choices = new Map<Client, number>();
  /** The showings of the menu that have not ended. The vote itself counts as one until all have started. */
  open = 1;
  cancelled = false;
  readonly handler: MenuHandler;

  constructor(
    readonly menu: Menu,
    readonly outcome: VoteHandler,
    /** In game time. */
    readonly expiry: number,
    readonly allowsRevotes: boolean,
    finish: () => void,
  ) {
    const inner = menu.handler;
    this.handler = {
      styleOf: inner.styleOf?.bind(inner),
      drawItem: inner.drawItem?.bind(inner),
      cancel: inner.cancel?.bind(inner),
      start: () => void this.open++,
      display: (client, panel) => {
        this.choices.set(client, UNDECIDED);
        inner.display?.(client, panel);
      },
      select: (client, position, firstOnPage) => {
        this.choices.set(client, position);
        inner.select?.(client, position, firstOnPage);
      },
      end: () => void (--this.open === 0 && finish()),
    };
  }

  get results(): VoteResults {
    const cast = [...this.choices.values()].filter((position) => position !== UNDECIDED);
    const items = [...new Set(cast)].map((item): [number, number] => [
      item,
      cast.filter((each) => each === item).length,
    ]);
    const clients = [...this.choices].map(([{ index }, position]): [number, number] => [index, position]);
    return {
      clients: clients.sort(([a], [b]) => a - b),
      items: items.sort(([a, aVotes], [b, bVotes]) => bVotes - aVotes || a - b),
      total: cast.length,
    };
  }
}

/** SourceMod's menu vote. There is one at a time. */
export class Votes {
  current: Vote | undefined;
  private nextAllowed = 0;

  constructor(private readonly server: Server) {
    server.hooks.on("clientDisconnected", (client) => void this.current?.choices.delete(client));
    server.hooks.on("mapStart", () => void (this.nextAllowed = 0));
  }

  /** The whole seconds until a public vote is welcome again. */
  get delay(): number {
    return Math.max(0, Math.floor(this.nextAllowed - this.server.clock.gameTime));
  }

  start(menu: Menu, outcome: VoteHandler, clients: Iterable<number>, seconds: number, allowsRevotes: boolean): void {
    const expiry = seconds > 0 ? this.server.clock.gameTime + seconds : Infinity;
    const vote: Vote = new Vote(menu, outcome, expiry, allowsRevotes, () => this.finish(vote));
    this.current = vote;
    this.postponeNext(seconds);
    menu.handler.start?.();
    for (const index of clients) this.server.use(MenuDisplays).showMenu(index, menu, seconds, 0, vote.handler);
    outcome.voteStart();
    vote.handler.end?.(EndReason.Selected);
  }

  cancel(): void {
    if (!this.current || this.current.cancelled) return;
    this.current.cancelled = true;
    this.server.use(MenuDisplays).cancelMenu(this.current.menu);
  }

  redraw(client: Client, revote: boolean): boolean {
    const vote = this.current;
    if (!vote || (vote.choices.get(client) !== UNDECIDED && !(revote && vote.allowsRevotes))) return false;
    const seconds = vote.expiry === Infinity ? 0 : Math.max(1, Math.floor(vote.expiry - this.server.clock.gameTime));
    return this.server.use(MenuDisplays).showMenu(client.index, vote.menu, seconds, 0, vote.handler);
  }

  private postponeNext(extraSeconds: number): void {
    const delay = this.server.cvars.find("sm_vote_delay")?.float ?? 0;
    this.nextAllowed = delay < 1 ? 0 : this.server.clock.gameTime + delay + extraSeconds;
  }

  private finish({ menu, outcome, cancelled, results }: Vote): void {
    this.current = undefined;
    this.postponeNext(0);
    const isDecided = !cancelled && results.total > 0;
    if (isDecided) outcome.voteResults(results);
    else outcome.voteCancel(cancelled ? VoteCancel.Generic : VoteCancel.NoVotes);
    menu.handler.end?.(isDecided ? EndReason.VotingDone : EndReason.VotingCancelled);
  }
}
