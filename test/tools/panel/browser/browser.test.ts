// One file, since starting Chromium is a good part of the cost.
import { describe } from "vitest";
import { test } from "../../../../lib/shim/vitest.ts";
import { chromiumPath } from "../../../support/chromium.ts";
import { useBrowser } from "./browser.ts";
import { checkEveryPage } from "./every-page.ts";
import { goTheWholeWay } from "./whole-way.ts";

describe.skipIf(!chromiumPath)("in Chromium", () => {
  const newPage = useBrowser();

  test("every page passes axe, and fits 360 pixels", { timeout: 600_000 }, () => checkEveryPage(newPage));

  test(
    "a report, a ban, the kick, an appeal, the lift and the rejoin, with JavaScript off",
    { timeout: 600_000 },
    ({ start }) => goTheWholeWay(newPage, start),
  );
});
