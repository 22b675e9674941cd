import { diffOf } from "../../fleet/diff.ts";
import type { Server } from "../../fleet/file/fleet.ts";
import { ofOwner, type Change } from "../../fleet/apply.ts";
import { compare, isInterrupted, planServer, type Comparison } from "../../fleet/plan.ts";
import { Stamps } from "../../fleet/stamps.ts";
import type { Tree } from "../../fleet/tree/wanted.ts";
import { describeHold, holdOn } from "../../install/hold.ts";
import { changesOf } from "../../install/plan.ts";
import { eachFile } from "../../install/transfer.ts";
import type { Site } from "../../site/site.ts";
import { Survey } from "../../site/survey.ts";
import { exitCode } from "../owner/output.ts";
import { count, Session, type FleetOptions } from "./session.ts";

export interface TreeOptions extends FleetOptions {
  from: string;
}

export interface Shown {
  files: (Change & { diff?: string[] })[];
  notes: string[];
  interrupted: boolean;
}

/** A plugin's config that the owner has edited is as it should be, so it is left out. */
async function shown(site: Site, plan: Comparison): Promise<Shown> {
  const steps = ofOwner(plan.steps).filter(
    ({ action, content }) => action !== "unchanged" && !(action === "keep" && content),
  );
  const files = await eachFile(
    steps,
    () => 0,
    async (step) => ({
      path: step.path,
      action: step.action,
      diff: await diffOf(site, step, plan.tree.get(step.path)),
    }),
  );
  return { files, notes: plan.notes, interrupted: isInterrupted(plan) };
}

export async function planToShow(site: Site, tree: Tree): Promise<Shown & { plan: Comparison }> {
  const survey = new Survey(site);
  const plan = await planServer(survey, new Stamps(site), tree);
  const [hold, view] = [await holdOn(survey), await shown(site, plan)];
  return { ...view, notes: [...view.notes, ...(hold ? [`It is ${describeHold(hold)}.`] : [])], plan };
}

const planWords: Record<string, string> = { keep: "keep yours" };
const driftWords: Record<string, string> = { add: "missing", replace: "differs", remove: "left over" };

function listing({ files, notes, interrupted }: Shown, heading: string, words: Record<string, string>): string {
  const lines = files.flatMap(({ path, action, diff = [] }) => [
    `  ${(words[action] ?? action).padEnd(11)}${path}`,
    ...diff.map((line) => `      ${line}`),
  ]);
  const remarks = [...(interrupted ? ["The last apply or rollback stopped part way."] : []), ...notes];
  return [heading, ...lines, ...remarks.map((note) => `  ${note}`)].join("\n");
}

export function describePlan(view: Shown): string {
  const changes = view.files.filter(({ action }) => action !== "keep").length;
  return listing(view, changes > 0 ? count(changes, "change") : "nothing to change", planWords);
}

const asRow = ({ files, notes, interrupted }: Shown): object => ({ files, notes, interrupted });

export async function plan(names: string[], options: TreeOptions): Promise<void> {
  const session = new Session(names, options);
  const trees = session.trees(options.from);
  session.report(await session.onSites((site, server) => planToShow(site, trees.get(server)!)), describePlan, asRow);
}

export async function verify(names: string[], options: TreeOptions): Promise<void> {
  const session = new Session(names, options);
  const trees = session.trees(options.from);
  const driftOn = async (site: Site, server: Server): Promise<Shown> => {
    const found = await compare(new Survey(site), new Stamps(site), trees.get(server)!, { thoroughly: true });
    return shown(site, { ...found, steps: changesOf(found.steps) });
  };
  const outcomes = await session.onSites(driftOn);
  const hasDrift = (view: Shown): boolean => view.files.length > 0 || view.interrupted;
  session.report(
    outcomes,
    (view) => listing(view, hasDrift(view) ? "has drifted" : "as the file says", driftWords),
    asRow,
  );
  if (outcomes.some(({ value }) => value && hasDrift(value))) process.exitCode = exitCode.failed;
}
