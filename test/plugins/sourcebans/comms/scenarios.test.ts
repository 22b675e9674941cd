import { describe } from "vitest";
import { compiled } from "../../../support/compile.ts";
import { onBothEngines } from "../../../support/database.ts";
import { basecommScenarios, blockScenarios } from "./scenarios.ts";
import type { Setup } from "./scene.ts";

onBothEngines("blocks without basecomm", (engine) => blockScenarios({ engine }));

describe("blocks through basecomm", () => {
  const setup: Setup = {
    engine: "SQLite",
    basecomm: () => ({ ...compiled("test/plugins/sourcebans/comms/basecomm-stand-in.ts"), name: "basecomm" }),
  };
  blockScenarios(setup);
  basecommScenarios(setup);
});
