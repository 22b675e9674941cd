import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { chromiumPath } from "../../../support/chromium.ts";

export const phone = { width: 360, height: 740 };
export const desktop = { width: 1280, height: 800 };

/** Starts one Chromium for the calling suite. It can reach nothing but loopback. */
export function useBrowser(): (options?: BrowserContextOptions) => Promise<Page> {
  let browser: Browser;
  beforeAll(async () => {
    const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server", "--disable-gpu"];
    browser = await chromium.launch({ executablePath: chromiumPath, args });
  });
  afterAll(() => browser.close());
  return async (options) => {
    const context = await browser.newContext({ locale: "en", ...options });
    context.setDefaultTimeout(60_000);
    const page = await context.newPage();
    const blocked: string[] = [];
    page.on("console", (message) => /Content Security Policy/i.test(message.text()) && blocked.push(message.text()));
    onTestFinished(async () => {
      await context.close();
      expect(blocked).toEqual([]);
    });
    return page;
  };
}
