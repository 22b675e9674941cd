// No single error stops the checks or the outbox. `TYPEPAWN_FAILURES=all` tries every call site, `paths` tries
// those in the runtime and lib/std once for each line of a plugin that leads to them, and a number tries that many.
import fc from "fast-check";
import { expect, test } from "vitest";
import { type CallSite, describeSite, Failures, type PluginSource, startServer } from "../../../lib/shim/index.ts";
import { compiled } from "../../support/compile.ts";
import type { Engine } from "../../support/database.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { prepareEvenings, spendEvening } from "./evening.ts";
import { network } from "./support.ts";

const wanted = process.env.TYPEPAWN_FAILURES ?? "16";
/** Part of a site's description, to try only those. */
const filter = new RegExp(process.env.TYPEPAWN_FAILURES_AT ?? "");

const failures = new Failures({
  functions: { allocate: "heapFull" },
  sharedCode: /(^|\/)(codegen\/runtime|lib\/std)\//,
});

/** In this build no allocation is inlined. The usual sample spares the time, and takes the build that ships. */
function showingAllocations(plugin: PluginSource): PluginSource {
  if (typeof plugin === "string" || !process.env.TYPEPAWN_FAILURES) return plugin;
  return compiled(`plugins/sourcebans/${plugin.name}/index.ts`, { showAllocations: true });
}

/** One way to each call in the code. */
function firstOfEach(sites: CallSite[]): CallSite[] {
  return sites.filter(
    (site) => site === sites.find(({ program, address }) => program === site.program && address === site.address),
  );
}

function sampleOf(sites: CallSite[], count: string): CallSite[] {
  if (count === "all") return firstOfEach(sites);
  if (count === "paths") return [...new Set([...firstOfEach(sites), ...sites])];
  if (sites.length <= Number(count)) return sites;
  const size = { minLength: Number(count), maxLength: Number(count) };
  return fc.sample(fc.subarray(sites, size), { seed: 1, numRuns: 1 })[0];
}

/** Tries the sites that no earlier sweep has reached. */
async function sweep(engine: Engine, count: string): Promise<void> {
  const net = await network(
    (options) => startServer({ ...options, plugins: options?.plugins?.map(showingAllocations), failures }),
    engine,
  );
  await prepareEvenings(net);
  const known = failures.sites.length;
  expect(await spendEvening(net, failures, () => failures.list())).toMatchObject({
    broken: [],
    errors: [],
    stored: { bans: 8, comms: 3, submissions: 1 },
  });
  const sites = failures.sites.slice(known);
  expect(new Set(sites.map(({ kind }) => kind))).toEqual(new Set(["native", "function"]));

  const problems: string[] = [];
  const tried = sampleOf(
    sites.filter((site) => filter.test(describeSite(site))),
    count,
  );
  for (const site of tried) {
    const { broken } = await spendEvening(net, failures, () => failures.failAt(site));
    if (!failures.hasFailed) broken.push("it was not reached again");
    if (broken.length > 0) problems.push(`${describeSite(site)}: ${broken.join("; ")}`);
  }
  if (process.env.TYPEPAWN_FAILURES) {
    const natives = tried.filter(({ kind }) => kind === "native").length;
    console.log(`${engine}: ${natives} native calls and ${tried.length - natives} allocations have failed in turn`);
  }
  expect(problems).toEqual([]);
}

const timeout = process.env.TYPEPAWN_FAILURES ? 0 : 300_000;

test("each call that fails once, on SQLite", { timeout }, () => sweep("SQLite", wanted));

test.skipIf(!hasMariadb)("each call that only MariaDB and an outage reach", { timeout }, () =>
  sweep("MariaDB", process.env.TYPEPAWN_FAILURES ?? "4"),
);
