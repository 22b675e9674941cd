import { join } from "node:path";
import { test } from "vitest";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { playEvening } from "../trustfactor/script.ts";

test("players are rated for a plugin built against our include", () => playEvening(join(packageRoot, "include")));
