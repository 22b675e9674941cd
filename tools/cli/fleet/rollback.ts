import { lastApply, ofOwner, planUndo, undoOn } from "../../fleet/apply.ts";
import { merged, reportDone, termsOf, type ChangingOptions } from "./changing.ts";
import { describePlan } from "./plan.ts";
import { count, Session } from "./session.ts";

/** Undoes the newest apply, on the servers that it changed: an earlier one on the others stays. */
export async function rollback(names: string[], options: ChangingOptions): Promise<void> {
  const session = new Session(names, options);
  const found = await session.onSites(lastApply);
  const newest = found
    .flatMap(({ value }) => value?.applied ?? [])
    .sort()
    .at(-1);
  const unreached = found.filter(({ error }) => error);
  if (unreached.length > 0) {
    // The newest apply may be theirs alone, and the one before it would be undone on the rest.
    session.report(unreached, String, () => ({}));
    return session.warn(
      "Nothing was rolled back, since it is not known which apply was the last. Name the servers that can be reached.",
    );
  }
  if (!newest) throw new Error("there is no apply to roll back; `typepawn install --rollback` undoes an install");
  const journals = new Map(
    found.flatMap(({ server, value }) => (value?.applied === newest ? [[server, value] as const] : [])),
  );
  const planned = await session.onSites((site, server) => planUndo(site, journals.get(server)!), [...journals.keys()]);
  const undos = new Map(planned.flatMap(({ server, value }) => (value ? [[server, value] as const] : [])));
  const title = `the apply of ${newest.slice(0, 19).replace("T", " ")} UTC`;
  if (!options.yes && undos.size > 0) {
    for (const [server, steps] of undos) {
      const files = ofOwner(steps).filter(({ action }) => action !== "unchanged");
      session.say(`${server.name}: ${describePlan({ files, notes: [], interrupted: false })}`);
    }
    session.warnOfFailures(planned);
    await session.confirm(`Undo ${title} on ${count(undos.size, "server")}?`);
  } else session.warn(`Undoing ${title}.`);
  const terms = termsOf(session, options);
  const done = await session.onSites(
    (site, server) => undoOn(site, server, journals.get(server)!, undos.get(server)!, terms),
    [...undos.keys()],
  );
  const untouched = { changes: [], notes: [] };
  reportDone(session, merged(found, merged(planned, done, untouched), untouched), "nothing to undo");
}
