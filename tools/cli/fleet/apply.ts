import { applyTo, type Done } from "../../fleet/apply.ts";
import type { Server } from "../../fleet/file/fleet.ts";
import { hasWork, planServer, type Comparison } from "../../fleet/plan.ts";
import { hasRcon } from "../../fleet/reload.ts";
import { Stamps } from "../../fleet/stamps.ts";
import type { Site } from "../../site/site.ts";
import { Survey } from "../../site/survey.ts";
import { merged, reportDone, termsOf, type ChangingOptions } from "./changing.ts";
import { describePlan, planToShow, type TreeOptions } from "./plan.ts";
import { count, Session } from "./session.ts";

const nothing = "nothing to change";

export async function apply(names: string[], options: TreeOptions & ChangingOptions): Promise<void> {
  const session = new Session(names, options);
  const trees = session.trees(options.from);
  const terms = { ...termsOf(session, options), applied: new Date().toISOString() };
  if (options.reload) for (const server of session.servers.filter(hasRcon)) server.rcon!.text();
  const carry = async (site: Site, server: Server, agreed?: Comparison): Promise<Done> => {
    const [survey, stamps] = [new Survey(site), new Stamps(site)];
    return applyTo(survey, server, agreed ?? (await planServer(survey, stamps, trees.get(server)!)), stamps, terms);
  };
  if (options.yes) return reportDone(session, await session.onSites(carry), nothing);

  // No connection stays open while the owner reads: a server would drop it.
  const planned = await session.onSites((site, server) => planToShow(site, trees.get(server)!));
  const plans = new Map(planned.flatMap(({ server, value }) => (value ? [[server, value] as const] : [])));
  const due = [...plans].filter(([, { plan }]) => hasWork(plan));
  if (due.length > 0) {
    for (const [server, view] of plans) session.say(`${server.name}: ${describePlan(view)}`);
    session.warnOfFailures(planned);
    await session.confirm(`Apply this to ${count(due.length, "server")}?`);
  }
  const visited = [...plans].filter(([server, { plan }]) => hasWork(plan) || hasRcon(server)).map(([server]) => server);
  const done = await session.onSites((site, server) => carry(site, server, plans.get(server)!.plan), visited);
  reportDone(session, merged(planned, done, { changes: [], notes: [] }), nothing);
}
