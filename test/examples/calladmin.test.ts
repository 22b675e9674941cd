import { restInPawn, steamWorks, Web } from "../../lib/shim/index.ts";
import { expect, test } from "../../lib/shim/vitest.ts";
import { compiled } from "../support/compile.ts";

const webhook = "http://127.0.0.1:9/api/webhooks/1/secret";

test.for([restInPawn, steamWorks])("a call reaches Discord and pings nobody, by $files.0", (extension, { start }) => {
  const plugins = [compiled("examples/calladmin/index.ts")];
  const server = start({ plugins, extensions: [extension], cvars: { sm_calladmin_webhook: webhook }, map: "one" });
  const web = server.use(Web);
  web.serve(webhook, { status: 204 });
  const ana = server.join("Ana", { steamId: "STEAM_1:0:7" });

  ana.command("sm_calladmin `@everyone` Bo cheats");
  server.settle();
  ana.command("sm_calladmin again");
  expect(ana.chat).toEqual(["The admins have been called.", expect.stringContaining("Try again in")]);
  expect(web.requests.map(({ body }) => JSON.parse(body))).toEqual([
    { content: "`Ana` (STEAM_1:0:7) needs an admin on one: `'@everyone' Bo cheats`", allowed_mentions: { parse: [] } },
  ]);

  for (const reply of [{ status: 404, json: {} }, { error: "Connection refused" }]) {
    web.serve(webhook, reply);
    server.advance(60);
    ana.command("sm_calladmin still");
    server.settle();
    expect(ana.chat.at(-1)).toBe("The admins could not be reached.");
  }
  expect(server.logs).toHaveLength(2);
  expect(server.logs.join()).not.toContain("secret");
});
