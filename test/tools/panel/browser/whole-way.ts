import type { BrowserContextOptions, Page } from "playwright-core";
import { onTestFinished } from "vitest";
import { expect, type Start } from "../../../../lib/shim/vitest.ts";
import { servePanel } from "../../../../tools/panel/serve.ts";
import { arrive, network } from "../../../plugins/sourcebans/support.ts";
import { scratchFolder } from "../../../support/database.ts";
import { freePort } from "../../../support/mariadb.ts";
import { rconPassword, rconServer } from "../../owner/protocol-servers.ts";
import { marlo } from "../rows.ts";
import { steamStandIn } from "../steam-stand-in.ts";
import { desktop, phone } from "./browser.ts";

const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true }).click();
const follow = (page: Page, name: string | RegExp) => page.getByRole("link", { name, exact: true }).first().click();
const shown = (page: Page) => page.getByRole("main").innerText();

/** By keyboard alone: the first stop skips the menu, and Enter sends the form. */
async function becomeOwner(page: Page, link: string): Promise<void> {
  await page.goto(link);
  await page.keyboard.press("Tab");
  expect(await page.locator(":focus").innerText()).toBe("Skip to the content");
  await page.keyboard.press("Enter");
  for (const text of ["Safe Room", "Odile", "STEAM_0:0:77", "odile@example.org", "Lantern-42", "Lantern-42"]) {
    await page.keyboard.press("Tab");
    await page.keyboard.insertText(text);
  }
  await page.keyboard.press("Enter");
  await page.getByText("You are the owner").waitFor();
}

export async function goTheWholeWay(
  newPage: (options?: BrowserContextOptions) => Promise<Page>,
  start: Start,
): Promise<void> {
  const net = await network(start, "SQLite");
  const steam = await steamStandIn(marlo.steam64);
  const port = await freePort();
  const url = new URL(`http://127.0.0.1:${port}/bans/`);
  const faults: string[] = [];
  const options = { db: net.db, port, url, dataFolder: scratchFolder(), steamEndpoint: steam.endpoint };
  const panel = await servePanel({ ...options, serverSeconds: 20, log: (line) => faults.push(line) });
  onTestFinished(panel.close);
  const server = net.server({ plugins: ["report"], config: { Panel: url.href } });
  const rcon = await rconServer({
    replies: new Proxy({}, { get: (_, line: string) => (line ? server.command(line) : "") }),
  });
  const odile = await newPage({ javaScriptEnabled: false, viewport: phone });
  await becomeOwner(odile, panel.ownerLink!);
  await net.insert("servers", { sid: 1, ip: "127.0.0.1", port: rcon.port, rcon: rconPassword, modid: 16 });

  const join = () => arrive(server, "Marlo", { steamId: marlo.inGame });
  const [tovi, suspect] = [arrive(server, "Tovi"), join()];
  tovi.say("/report Marlo keeps shooting us");
  server.settle();

  await follow(odile, "Reports");
  await follow(odile, /^Report #?1$/);
  expect(await shown(odile)).toMatch(/keeps shooting us[^]*Marlo[^]*Tovi/);
  await odile.getByLabel("Length").fill("1w");
  await odile.getByLabel("Reason").fill("Team killing");
  await press(odile, "Ban");
  await odile.getByRole("status").first().waitFor();
  server.advance(0.2);
  expect(suspect).toBeKicked("banned");

  const [link] = /http:\S+/.exec(join().kickReason!)!;
  const player = await newPage({ javaScriptEnabled: false, viewport: desktop });
  await player.goto(link);
  await follow(player, "Sign in through Steam");
  await follow(player, "Allow");
  await player.getByLabel("Why should it be lifted?").fill("My brother was playing.");
  expect(await shown(player)).toMatch(/Banned[^]*Team killing[^]*1 week/);
  await press(player, "Send the appeal");
  await player.getByText("Waiting for an answer").waitFor();

  await follow(odile, "Appeals");
  await follow(odile, /^Appeal #?1$/);
  expect(await shown(odile)).toContain("My brother was playing.");
  await odile.getByLabel("Answer", { exact: true }).fill("Keep him off your account.");
  await press(odile, /^Accept/);
  await odile.getByRole("status").first().waitFor();

  await player.reload();
  expect(await shown(player)).toMatch(/Nothing in force[^]*Accepted[^]*Keep him off your account\./);
  expect(await shown(player)).not.toContain("Odile");
  expect(join().connected).toBe(true);
  expect(faults).toEqual([]);
}
