import fc from "fast-check";
import type { CompileOptions } from "../../../codegen/compile.ts";
import { runPlugin } from "../../../lib/shim/index.ts";
import { compileBatch, IllTyped, printedByNode } from "./batch.ts";
import { type Code, render } from "./code.ts";
import { programs } from "./program.ts";

/** A way to build a plugin, and the places to run it. Each gives the lines printed, knowing how many to wait for. */
export interface Route {
  options: CompileOptions;
  hosts: ((smx: Uint8Array, count: number) => string[] | Promise<string[]>)[];
}

export function onShim(smx: Uint8Array): string[] {
  const { output, errorLog } = runPlugin(smx);
  return [...output.split("\n").slice(0, -1), ...errorLog];
}

const batchSize = 50;

/** How a route departs from Node on these programs, if one does. */
async function difference(batch: Code[], routes: Route[]): Promise<string | undefined> {
  const texts = batch.map(render);
  let plugins: Uint8Array[];
  try {
    plugins = compileBatch(
      texts,
      routes.map(({ options }) => options),
    );
  } catch (error) {
    if (error instanceof IllTyped) throw error;
    return (error as Error).stack;
  }
  const expected = await printedByNode(texts);
  const runs = routes.flatMap(({ options, hosts }, index) =>
    hosts.map((host) => ({ options, host, smx: plugins[index] })),
  );
  for (const { options, host, smx } of runs) {
    const actual = await host(smx, expected.length);
    const at = [...expected, undefined].findIndex((line, index) => line !== actual[index]);
    const excerpt = (lines: string[]): string => JSON.stringify(lines.slice(at, at + 4));
    if (at >= 0)
      return `${host.name} ${JSON.stringify(options)}, line ${at}: Node ${excerpt(expected)}, compiled ${excerpt(actual)}`;
  }
  return undefined;
}

/** Halves a failing batch while one half still fails, then has fast-check shrink what is left. */
async function explain(batch: Code[], found: string, routes: Route[], seconds: number): Promise<string> {
  if (batch.length > 1) {
    for (const half of [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)]) {
      const inHalf = await difference(half, routes);
      if (inHalf) return explain(half, inHalf, routes, seconds);
    }
    return `${found}\nOnly together:\n${batch.map(render).join("\n")}`;
  }
  let smallest = `${found}\n${render(batch[0])}`;
  const agrees = fc.asyncProperty(programs, async (program) => {
    const now = await difference([program], routes).catch(() => undefined);
    if (now) smallest = `${now}\n${render(program)}`;
    return !now;
  });
  await fc.check(agrees, { examples: [[batch[0]]], numRuns: 1, interruptAfterTimeLimit: seconds * 1000 });
  return smallest;
}

/** Compares `count` well-typed programs with Node. Gives a small program for each batch that disagrees. */
export async function mismatches(
  seed: number,
  count: number,
  routes: Route[],
  secondsToShrink = 45,
): Promise<string[]> {
  const found: string[] = [];
  let rejected = 0;
  for (let done = 0, round = 0; done < count; round++) {
    const batchSeed = seed * 100_000 + round;
    let batch = fc.sample(programs, { seed: batchSeed, numRuns: Math.min(batchSize, count - done) });
    while (batch.length > 0) {
      try {
        const differs = await difference(batch, routes);
        if (differs)
          found.push(`Seed ${seed}, batch ${round}. ${await explain(batch, differs, routes, secondsToShrink)}`);
        break;
      } catch (error) {
        if (!(error instanceof IllTyped)) throw error;
        batch = batch.filter((_, index) => !error.indices.has(index));
        rejected += error.indices.size;
        if (rejected > 10 + count / 10) throw new Error("Too many programs are ill-typed", { cause: error });
      }
    }
    done += batch.length;
  }
  return found;
}
