// Real SourceMod in real time, with a probe that times its frames. A stepped clock would stop the plugins' stopwatch.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { CompiledPlugin } from "../../codegen/compile.ts";
import { type RealServer, withRealServer } from "../../test/reference/support/real-server.ts";
import { spcomp } from "../../test/reference/support/spcomp.ts";
import { pluginOutput } from "../build/output.ts";

/** As on competitive servers. */
const TICKS_A_SECOND = 100;
const PATIENCE_SECONDS = 120;

/** In milliseconds. The clock's time also has the waits for the disk, and for other processes. */
export interface Frame {
  clock: number;
  cpu: number;
}

export class TimedServer {
  constructor(readonly real: RealServer) {}

  /** Types the lines at once, and counts them for the next frame. */
  async type(...lines: string[]): Promise<void> {
    await this.real.command(["probe_begin", ...lines, "probe_end"].join("\n"));
  }

  async until(what: string, isDone: () => Promise<boolean> | boolean): Promise<void> {
    for (const start = Date.now(); !(await isDone()); await sleep(500)) {
      if (Date.now() - start > PATIENCE_SECONDS * 1000) throw new Error(`The scene did not go as planned: ${what}`);
    }
  }

  untilStatusHas(text: string): Promise<void> {
    return this.until(text, async () => (await this.real.command("sb_status")).some((line) => line.includes(text)));
  }

  /** Those of `play`, and of the second after it. */
  async framesOf(play: () => Promise<void>): Promise<Frame[]> {
    await this.real.command("probe_frames");
    await play();
    await sleep(1000);
    const lines = (await this.real.command("probe_frames")).filter((line) => line.startsWith("frame "));
    if (lines.length === 0) throw new Error("The probe has timed no frame");
    return lines.map((line) => {
      const [, clock, cpu] = line.split(" ").map(Number);
      return { clock: clock / 1000, cpu: cpu / 1000 };
    });
  }
}

/** `files` are named from the game's folder. */
export function withTimedServer<T>(
  plugins: CompiledPlugin[],
  files: Record<string, string>,
  use: (server: TimedServer) => Promise<T>,
): Promise<T> {
  const probe = spcomp(readFileSync(join(import.meta.dirname, "frame-probe.sp"), "utf8"));
  // In a scratch folder, scripting/ is a link to the installed one.
  const installed = [...pluginOutput(plugins), ...Object.entries(files)].filter(
    ([path]) => !path.includes("scripting"),
  );
  const options = {
    files: {
      ...Object.fromEntries(installed.map(([path, content]) => [join("..", "..", path), content])),
      "plugins/frame_probe.smx": probe,
    },
    env: { MOCK_TICKRATE: `${TICKS_A_SECOND}` },
  };
  return withRealServer(options, async (real) => {
    const result = await use(new TimedServer(real));
    if (real.errors().length > 0) throw new Error(real.errors().join("\n"));
    return result;
  });
}
