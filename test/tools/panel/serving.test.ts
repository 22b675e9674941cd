import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { filesUnder } from "../../../lib/support/files.ts";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { parseDatabaseUrl } from "../../../tools/db/address.ts";
import { connect } from "../../../tools/db/connect.ts";
import { parsePublicUrl } from "../../../tools/panel/core/public-url.ts";
import { servePanel } from "../../../tools/panel/serve.ts";
import { commandLine } from "../../support/cli-process.ts";
import { typepawn } from "../../support/cli.ts";
import { freshDatabase, scratchFolder } from "../../support/database.ts";
import { freshMariadb, hasMariadb, privateMariadb } from "../../support/mariadb.ts";
import { addBan } from "./rows.ts";
import { freshSite, ownerMask } from "./support.ts";

test("`typepawn panel` starts in an empty folder, prints the owner's link, and stops when it is told to", async () => {
  const cwd = scratchFolder();
  const env = { ...process.env, TYPEPAWN_DB: "", TSX_TSCONFIG_PATH: join(packageRoot, "tsconfig.json") };
  const child = spawn(process.execPath, [...commandLine, "panel", "--port", "0"], {
    cwd,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  let printed = "";
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false }))
    if (/key=\w+\n/.test((printed += chunk))) break;
  const [link, port] = /http:\/\/127\.0\.0\.1:(\d+)\/setup\?key=\w+/.exec(printed)!;
  expect(await (await fetch(link)).text()).toContain("Set up your panel");
  expect(await (await fetch(new URL("/api/v1/bans?search=x", link))).json()).toEqual({
    data: [],
    total: 0,
    next: null,
  });
  expect(existsSync(join(cwd, "typepawn-panel/sourcebans.sq3"))).toBe(true);

  const second = await typepawn("panel", "--port", port, "--data", scratchFolder());
  expect([second.code, second.err]).toEqual([1, expect.stringContaining("another program is using that port")]);
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.for([
  ["--url", "example.org/bans", "such as https://"],
  ["--url", "https://example.org/?p=home", "such as https://"],
  ["--port", "80000", "0 to 65535"],
  ["--trust-proxy", "nginx", "not a proxy's address"],
  ["--trust-proxy", "10.0.0.0/40", "not a proxy's address"],
])("%s %s is refused", async ([option, value, cause]) => {
  const { code, err } = await typepawn("panel", option, value);
  expect([code, err]).toEqual([1, expect.stringContaining(cause)]);
});

test.for(["https://example.org/bans", "https://example.org/bans/index.php"])("%s names the panel's folder", (text) => {
  expect(parsePublicUrl(text).href).toBe("https://example.org/bans/");
});

test("`panel recover` lets a locked-out owner back in", async () => {
  const { url, db } = await freshDatabase("SQLite");
  const site = await freshSite("SQLite", { db });
  const recover = (...words: string[]) =>
    typepawn("panel", "recover", ...words, "--db", url, "--url", site.panel.url.href);
  expect((await recover()).err).toContain("there is no owner");
  await site.admin("Odile", ownerMask);
  await site.admin("Ines", ownerMask);
  await site.set({ "config.enablenormallogin": 0, "config.enablesteamlogin": 0 });
  expect((await recover()).err).toContain("name one of the owners: Odile, Ines");
  const [, key] = /https:\/\/example\.org\/sb\/reset\?key=(\w+)/.exec((await recover("odile")).out)!;
  const page = await site.visitor().submit("/reset", { key, password: "a new one", again: "a new one" });
  expect(page.text).toMatch(/Your account Odile.*owner/);
  expect(await site.logged()).toEqual(["Recovery Link Issued", "Password Reset", "Signed In"]);
});

test("a database that does not answer at all gets the same page, and does not hold the visitor for ever", async () => {
  const site = await freshSite("SQLite", { log: () => {} });
  const holdingTheConnection = await site.db.knex.transaction();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const waiting = site.visitor().get("/bans");
  await vi.advanceTimersByTimeAsync(8000);
  expect((await waiting).status).toBe(503);
  await holdingTheConnection.rollback();
  expect((await site.visitor().get("/bans")).status).toBe(200);
});

test("an upload that the sender breaks off leaves no file, and is no fault of the panel's", async () => {
  const { db, panel } = await freshSite();
  const running = await servePanel({ ...panel, db, port: 0, url: undefined });
  onTestFinished(running.close);
  const page = await fetch(`${running.url}report`);
  const [, token] = /name="token" value="(\w+)"/.exec(await page.text())!;
  const headers = {
    cookie: page.headers.getSetCookie()[0].split(";")[0],
    "content-type": "multipart/form-data; boundary=b",
  };
  const upload = request(`${running.url}report`, { method: "POST", headers }).on("error", () => {});
  const part = "--b\r\nContent-Disposition: form-data; name=";
  upload.write(`${part}"token"\r\n\r\n${token}\r\n${part}"demo"; filename="a.dem"\r\n\r\n${"x".repeat(100_000)}`);
  await expect.poll(() => filesUnder(panel.dataFolder), { timeout: 60_000 }).toHaveLength(1);
  upload.destroy();
  await expect.poll(() => filesUnder(panel.dataFolder), { timeout: 60_000 }).toEqual([]);
});

test.skipIf(!hasMariadb)("an outage gets a clear page, and its end needs no restart or new sign-in", async () => {
  const server = await privateMariadb();
  const db = await connect(parseDatabaseUrl((await freshMariadb({ server })).url));
  onTestFinished(() => db.close());
  const said: string[] = [];
  const site = await freshSite("MariaDB", { db, log: (line) => said.push(line) });
  await site.set({ "template.title": "Safe Room" });
  await addBan(site);
  const odile = await site.admin("Odile", ownerMask);
  expect((await odile.get("/bans")).text).toContain("Marlo");

  await server.kill();
  const page = await odile.get("/bans");
  expect([page.status, page.headers.get("retry-after")]).toEqual([503, "10"]);
  expect(page.text).toMatch(/Safe Room.*The database does not answer/);
  expect(page.text).not.toMatch(/127\.0\.0\.1|ECONN|select/);
  expect((await odile.get("/api/v1/bans")).json()).toMatchObject({ error: { status: 503 } });
  expect((await odile.get("/assets/panel.css")).status).toBe(200);
  const typed = await site.visitor().post("/appeal", { ban: 1, email: "m@example.org", text: "An hour's writing" });
  expect([typed.status, typed.text]).toEqual([503, expect.stringContaining("An hour's writing")]);
  expect(said[0]).toContain("the database does not answer");

  await server.start();
  expect((await odile.get("/bans")).text).toMatch(/Odile.*Marlo/);
});
