// The real extension, talking to a server of the test's own on 127.0.0.1.
import fs from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { restInPawn, Web, type WebReply, type WebRequest } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { fixture } from "../../lib/std/support.ts";
import { allChecks, APP, cvars, KEY, SteamStandIn, trustfactor } from "../../plugins/trustfactor/support.ts";
import { isLogLine, RealServer, spcomp } from "../support/index.ts";
import { setting } from "../support/settings.ts";

const checkout = setting("RIPEXT", "a checkout of sm-ripext with a built rip.ext.so");
type Request = Omit<WebRequest, "time">;

async function site(answer: (request: Request) => WebReply) {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url!, `http://${request.headers.host}`);
    const reply = answer({
      method: request.method!,
      url,
      headers: request.headers as Request["headers"],
      body: await text(request),
    });
    if (reply.seconds) return;
    response.statusCode = reply.status ?? 200;
    response.setHeader("Content-Type", reply.json === undefined ? "text/html" : "application/json");
    for (const [name, value] of Object.entries(reply.headers ?? {})) response.setHeader(name, value);
    response.end(reply.json === undefined ? reply.body : JSON.stringify(reply.json));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function realServer(files: Record<string, string | Uint8Array>) {
  const server = await RealServer.start({
    files,
    env: { MOCK_CLOCK: "now", no_proxy: "*" },
    prepare(folder) {
      // In a scratch folder this is a link to the installed one, which must stay as it is.
      const extensions = folder.path("extensions");
      if (fs.lstatSync(extensions).isSymbolicLink()) {
        const installed = fs.realpathSync(extensions);
        fs.unlinkSync(extensions);
        fs.mkdirSync(extensions);
        for (const name of fs.readdirSync(installed, { recursive: true, encoding: "utf8" })) {
          if (fs.statSync(join(installed, name)).isDirectory()) fs.mkdirSync(join(extensions, name));
          else fs.symlinkSync(join(installed, name), join(extensions, name));
        }
      }
      for (const place of ["extensions", "extensions/x64"])
        folder.write(`${place}/rip.ext.so`, fs.readFileSync(join(checkout, "rip.ext.so")));
    },
  });
  onTestFinished(() => server.stop());
  return server;
}

/** The extension works in real time, and the server's clock is stepped. */
async function until(server: RealServer, done: () => boolean | Promise<boolean>) {
  for (let step = 0; step < 200 && !(await done()); step++) {
    await server.command("mock advance 0.1");
    await sleep(40);
  }
}

const exceptions = (server: RealServer) =>
  server.errors().flatMap((line) => /Exception reported: (.*)/.exec(line)?.[1] ?? []);

test("fetch sends and gets the same as on the shim", async ({ start }) => {
  const asJson = { headers: { Accept: "application/json" } };
  const cases: [object, WebReply][] = [
    [
      { query: { "a b": "%s&ü" }, headers: { "X-Note": "%d", accept: "a/json" }, keepHeaders: ["etag"] },
      { status: 429, json: { a: "é" }, headers: { ETag: "v1", "Retry-After": "7" } },
    ],
    [{ body: '{"a":[1,2.5,null,"%s"]}' }, { status: 204 }],
    [{ method: "PUT", body: "[]" }, { json: [] }],
    [{ method: "PATCH", body: "{}" }, { json: {} }],
    [{ method: "DELETE" }, { body: "" }],
    [{ form: { who: "A&B %s" } }, { json: [1] }],
    [asJson, { status: 403, body: "<html>" }],
    [asJson, { body: '{ "a": 76561197960265729, "b": [0.5, 1e2] }' }],
    [asJson, { body: '{"a":' }],
    [{ body: "{a}" }, {}],
    ...[20_004, 20_003].map((maxBytes): [object, WebReply] => [
      { maxBytes },
      { json: ["😀".repeat(5000)], headers: { "Transfer-Encoding": "chunked" } },
    ]),
    [{ timeoutSeconds: 1 }, { seconds: 99 }],
  ];
  const recorder =
    (seen: unknown[]) =>
    ({ method, url, headers, body }: Request) => {
      seen.push([
        method,
        url.href,
        body,
        ...["accept", "content-type", "user-agent", "x-note"].map((name) => headers[name]),
      ]);
      return cases[Number(url.pathname.slice(1))][1];
    };
  const [arrived, modelled]: unknown[][] = [[], []];
  const address = await site(recorder(arrived));
  const real = await realServer({ "plugins/web.smx": fixture("web").smx });
  const shim = start({ plugins: [fixture("web")], extensions: [restInPawn] });
  shim.use(Web).serve(address, recorder(modelled));
  for (const [place, [options]] of cases.entries()) {
    const request = JSON.stringify({ url: `${address}/${place}`, options });
    real.folder.write("../../request.json", request);
    shim.files.write("request.json", request);
    const before = real.output.length;
    const printed = () => real.output.slice(before).filter((line) => !isLogLine(line));
    await real.command("fetch");
    await until(real, () => printed().length > 0);
    shim.clearOutput();
    shim.command("fetch");
    shim.advance(3);
    expect(shim.console, request).toEqual(printed());
  }
  expect(modelled).toEqual(arrived);
  expect(shim.takeErrors().map(({ message }) => message)).toEqual(exceptions(real));
});

test("the JSON natives answer the same as on the shim", async ({ start }) => {
  const source = fs.readFileSync(new URL("json-probe.sp", import.meta.url), "utf8");
  const smx = spcomp(source, { includeFolders: [join(checkout, "pawn/scripting/include")], allowWarnings: true });
  const texts = [
    "<html>",
    "",
    "1",
    "[1,]",
    "[1 2]",
    '{"a" 1}',
    "{}\n x",
    "[nul]",
    "[9223372036854775808]",
    '{"a":1,"a":2}',
    "[-0.0,1E2]",
  ];
  const files = Object.fromEntries(texts.map((content, place) => [`${place}.json`, content]));
  const real = await realServer({ "plugins/probe.smx": smx });
  const shim = start({ plugins: [{ name: "probe", smx }], extensions: [restInPawn], files });
  for (const [file, content] of Object.entries(files)) real.folder.write(`../../${file}`, content);
  for (const line of ["json", ...Object.keys(files).map((file) => `json_file ${file}`)]) {
    const printed = (await real.command(line)).filter(
      (each) => !isLogLine(each) && !each.startsWith("Unknown command"),
    );
    expect(shim.command(line).replace(/^Unknown command.*/m, ""), line).toBe(printed.join("\n"));
  }
  expect(shim.takeErrors().map(({ message }) => message)).toEqual(exceptions(real));
});

test("TrustFactor rates a player by a stand-in for Steam, through a refusal", async () => {
  const steam = new SteamStandIn();
  steam.set("STEAM_1:0:7", { economy: "banned" });
  const asked: string[] = [];
  const address = await site(({ url }) =>
    asked.push(url.pathname) <= 2 ? { status: 403, body: `<html>${url.href}</html>` } : steam.answer(url),
  );
  const settings = Object.entries(cvars({ ...allChecks, steamapi: `${address}/steam`, apikey: KEY }));
  const real = await realServer({
    "plugins/trustfactor.smx": trustfactor().smx,
    "../../cfg/sourcemod/plugin.trustfactor.cfg": settings.map(([name, value]) => `${name} "${value}"\n`).join(""),
    "../../steam.inf": `appID=${APP}\n`,
  });
  for (const line of ["advance 1", "connect Ana STEAM_1:0:7 10.0.0.1", "authorize Ana", "enter Ana"])
    await real.command(`mock ${line}`);
  const granted = async () =>
    (await real.command("sm_checktrust Ana")).flatMap((line) => /^\+ (\w)/.exec(line)?.[1] ?? []).join("");
  await until(real, async () => (await granted()).length === 7);
  expect([await granted(), asked.length]).toEqual(["pslgobv", 6]);
  expect(real.errors()).toEqual(Array(2).fill(expect.stringContaining("status 403; check sm_trustfactor_apikey")));
  expect(real.output.join()).not.toContain(KEY);
});
