// The README's picture: the dashboard, with the ban list on a phone beside it.
import { join } from "node:path";
import { chromium } from "playwright-core";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { chromiumPath } from "../../../test/support/chromium.ts";
import { samplePanel } from "./sample-panel.ts";

export async function renewScreenshot(): Promise<void> {
  const browser = await chromium.launch({ executablePath: chromiumPath });
  const panel = await samplePanel({ port: 0, log: console.error });
  try {
    // The dashboard does not wait long for the game servers.
    await fetch(`${panel.url}servers`);
    const page = await browser.newPage({ locale: "en" });
    const shot = async (
      path: string,
      width: number,
      height: number,
      colorScheme: "light" | "dark",
    ): Promise<string> => {
      await page.setViewportSize({ width, height });
      await page.emulateMedia({ colorScheme });
      await page.goto(panel.url + path);
      const frame = "border-radius: 14px; border: 1px solid #8884";
      return `<img style="${frame}" src="data:image/png;base64,${(await page.screenshot()).toString("base64")}">`;
    };
    const pictures = [await shot("dashboard", 1100, 980, "light"), await shot("bans", 360, 980, "dark")];
    await page.goto("about:blank");
    await page.emulateMedia({ colorScheme: "light" });
    await page.setViewportSize({ width: 1484, height: 982 });
    await page.setContent(`<body style="margin: 0; display: flex; gap: 20px">${pictures.join("")}`);
    await page.screenshot({ path: join(packageRoot, "docs/images/panel.png"), omitBackground: true });
  } finally {
    await Promise.all([browser.close(), panel.close()]);
  }
}
