import { expect, test } from "vitest";
import { allScenes, failures } from "../../codegen/unwinding/scenes.ts";
import { compiled } from "../../support/compile.ts";
import { isLogLine, withRealServer } from "../support/index.ts";

/** Each time-out takes the watchdog's full time. */
const scenes = allScenes.filter(({ name, failure }) => failure !== "time" || ["callers", "awaited"].includes(name));
const files = { "configs/core.cfg": '"Core"\n{\n"SlowScriptTimeout" "2"\n"DisableAutoUpdate" "yes"\n}\n' };

test.each(["builtin", "spcomp"] as const)(
  "every handler runs in order, by the %s route",
  async (compiler) => {
    const { smx } = compiled("test/codegen/unwinding/plugin.ts", { compiler });
    await withRealServer({ files }, async (server) => {
      await server.load("unwinding", smx);
      for (const { name, failure, printed, errors } of scenes) {
        const command = `scene ${name} ${failure}`;
        const start = server.output.length;
        await server.command(command);
        await server.command("curtain");
        await server.waitFor(/^curtain/);
        const output = server.output.slice(start);
        const logged = output.filter((line) => line.includes("Exception reported: "));
        expect
          .soft(
            output.filter((line) => !isLogLine(line)),
            command,
          )
          .toEqual([...printed, "curtain"]);
        expect.soft(logged, command).toEqual(Array(errors).fill(expect.stringMatching(failures[failure].logged)));
      }
    });
  },
  400_000,
);
