// What `apply` and `rollback` show as they work, and afterwards.
import type { Done, Terms } from "../../fleet/apply.ts";
import type { Server } from "../../fleet/file/fleet.ts";
import type { Outcome } from "../../fleet/outcomes.ts";
import { exitCode } from "../owner/output.ts";
import { count, type FleetOptions, type Session } from "./session.ts";

export interface ChangingOptions extends FleetOptions {
  yes?: boolean;
  now?: boolean;
  reload: boolean;
  as?: string;
}

/** Past this many steps on a server, only some are shown. */
const stepsShown = 40;

export function termsOf(session: Session, { as, now, reload }: ChangingOptions): Terms {
  const progress = new Map<Server, { done: number; shownAt: number }>();
  return {
    as,
    reload: now ? "now" : reload ? "empty" : "never",
    onStep(server, { path, action }, total) {
      const { done, shownAt } = progress.get(server) ?? { done: 0, shownAt: 0 };
      const isShown = total <= stepsShown || done + 1 === total || Date.now() - shownAt >= 1000;
      progress.set(server, { done: done + 1, shownAt: isShown ? Date.now() : shownAt });
      if (isShown) session.warn(`[${server.name}] ${done + 1}/${total} ${action} ${path}`);
    },
  };
}

/** `nothing` is what to say of a server on which no file changed. */
export function reportDone(session: Session, outcomes: Outcome<Done>[], nothing: string): void {
  const describe = ({ changes, notes, reload }: Done): string => {
    const files = changes.length > 0 ? `${count(changes.length, "file")} changed` : nothing;
    return [reload ? `${files}; ${reload.detail}` : files, ...notes.map((note) => `  ${note}`)].join("\n");
  };
  if (outcomes.some(({ value }) => value?.reload?.outcome === "failed")) process.exitCode = exitCode.unanswered;
  session.report(outcomes, describe, (done) => done);
}

/** In the file's order: the servers that failed at first, and what became of the others. */
export function merged<T>(first: Outcome<unknown>[], then: Outcome<T>[], untouched: T): Outcome<T>[] {
  return first.map(({ server, error }) =>
    error ? { server, error } : (then.find((each) => each.server === server) ?? { server, value: untouched }),
  );
}
