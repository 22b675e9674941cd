import { expect, test } from "vitest";
import { freshSite, ownerMask } from "./support.ts";

test("a page has a strict content policy and links under the panel's folder", async () => {
  const site = await freshSite();
  const page = await (await site.admin("Odile", ownerMask)).get("/");
  expect(page.status).toBe(200);
  expect(page.headers.get("content-security-policy")).toContain("default-src 'none'");
  expect(page.html).toContain('href="/sb/account"');
  expect((await site.visitor().get("/assets/panel.css")).html).toContain(":root");
  expect((await site.visitor().get("/nowhere")).status).toBe(404);
});
