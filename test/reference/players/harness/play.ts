import { expect } from "vitest";
import { ShimSide } from "./shim-side.ts";
import type { Setup, Side } from "./side.ts";
import { SourceModSide } from "./sourcemod-side.ts";
import { Stage } from "./stage.ts";

/** A setup, and the steps to play on it. It is made anew for each side, so that each has a database of its own. */
export interface Script extends Omit<Setup, "unixTime"> {
  readonly steps: (stage: Stage) => Promise<void>;
}

async function perform(side: Side, { steps }: Script): Promise<string> {
  const stage = new Stage(side);
  try {
    await stage.wait(3);
    await steps(stage);
    expect(stage.takeErrors()).toEqual([]);
    return stage.transcript.join("\n");
  } catch (error) {
    const story = [...stage.transcript.slice(-60), ...side.errors()].join("\n");
    if (error instanceof Error) error.message = `On ${side.name}: ${error.message}\n${story}`;
    throw error;
  } finally {
    await side.stop();
  }
}

/**
 * Plays a script on real SourceMod and then on the shim. Its own assertions must hold on both, no plugin may raise
 * an error, and at each step each player must be shown the same.
 */
export async function play(write: (unixTime: number) => Script | Promise<Script>): Promise<void> {
  const unixTime = Math.floor(Date.now() / 1000);
  const first = await write(unixTime);
  const sourceMod = await SourceModSide.start({ ...first, unixTime });
  const loadOrder = sourceMod.loadOrder();
  const real = await perform(sourceMod, first);
  const second = await write(unixTime);
  const modelled = await perform(new ShimSide({ ...second, unixTime }, loadOrder), second);
  expect(modelled, "the shim (received) against SourceMod (expected)").toBe(real);
}
