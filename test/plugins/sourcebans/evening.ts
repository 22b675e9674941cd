// An evening on a server with the whole family, in which any one call may fail. It says what must hold all the same.
import { rmSync } from "node:fs";
import type { Failures, JoinOptions, Player, TestServer } from "../../../lib/shim/index.ts";
import { databases, family, type Network, ROUND } from "./support.ts";

const id = (n: number): string => `STEAM_1:0:${n}`;
const HOME = "198.51.100.7";
const PASSWORD = "s3cret";

/** What the evening leaves in the database. */
const WRITTEN = ["bans", "comms", "banlog", "submissions"];

export async function prepareEvenings(net: Network): Promise<void> {
  const group_id = await net.group("Mods", "bcdej", 10);
  await net.insert("srvgroups_overrides", { group_id, type: "command", name: "sm_kick", access: "deny" });
  await net.insert("overrides", { type: "command", name: "sm_listcomms", flags: "c" });
  await net.admin("Ana", id(1), { srv_flags: "z", srv_group: "Mods", srv_password: PASSWORD });
}

class Evening {
  readonly broken: string[] = [];
  /** The accounts whose ban an admin was told is done. */
  private readonly promised: string[] = [];

  constructor(
    private readonly net: Network,
    private readonly server: TestServer,
  ) {}

  /** Pauses after each scene. */
  async *scenes(): AsyncGenerator<void> {
    const { net, server } = this;
    this.expectOut(this.connect("Bo", 2), "banned in the panel, and loading");
    yield;
    const ana = this.join("Ana", 1, { info: { _password: PASSWORD } });
    yield;
    const [cy, dee] = [this.join("Cy", 3), this.join("Dee", 4, { ip: HOME })];
    yield;
    this.type(ana, "sm_silence Dee 5 spam", "sm_unsilence Dee", "sm_listbans Cy", "sb_status");
    yield;
    this.type(cy, "sm_comms", "sm_report Dee keeps shooting us");
    this.type(ana, "sm_reports");
    this.choose(ana, "Dee", "Ban", "1 d", "Spam");
    this.notePromise(dee, "banned by the menu");
    yield;
    await net.db.table("admins").increment("immunity");
    this.command("sm_rehash", `sm_addban 5 ${id(7)} by mistake`, `sm_unban ${id(7)}`, "sm_banip 192.0.2.99 5 proxy");
    this.command(`sc_fw_block 2 60 ${id(3)}`);
    yield;
    await net.ban({ authid: cy.steamId, length: 3600 });
    this.expectOut(cy, "banned in the panel while playing");
    yield;
    if (net.mariadb) databases(server).network.down = true;
    this.ban(this.join("Fay", 8));
    server.changeLevel("next");
    this.expectOut(this.connect("Bo", 2), "back on the next map");
    databases(server).network.down = false;
    server.advance(ROUND);
  }

  /** After the failure. */
  async finish(): Promise<void> {
    const { net, server } = this;
    await net.ban({ authid: id(10) });
    this.expectOut(this.connect("Gil", 10), "banned in the panel afterwards");
    const hal = this.join("Hal", 11);
    this.ban(hal);
    server.advance(ROUND);
    const stored = (await net.rows("bans")).map(({ authid, ip }) => String(authid || ip).replace("STEAM_0", "STEAM_1"));
    for (const who of new Set([...stored, ...this.promised, hal.steamId])) {
      const times = stored.filter((each) => each === who).length;
      if (times !== 1) this.broken.push(`the ban of ${who} is stored ${times} times`);
    }
  }

  private connect(name: string, number: number, options: JoinOptions = {}): Player {
    return this.server.join(name, { steamId: id(number), ip: `192.0.2.${number}`, inGame: false, ...options });
  }

  private join(name: string, number: number, options: JoinOptions = {}): Player {
    const player = this.connect(name, number, options);
    this.server.advance(1);
    if (player.connected) player.enter();
    this.server.advance(1);
    if (!player.connected) this.broken.push(`${name} is not banned, but was removed: ${player.kickReason}`);
    return player;
  }

  private expectOut(player: Player, why: string): void {
    this.server.clock.advance(ROUND, () => !player.connected);
    if (!player.connected) return;
    this.broken.push(`${player.name}, ${why}, is still there after ${ROUND} s`);
    player.leave();
  }

  private ban(player: Player): void {
    this.command(`sm_ban #${player.userId} 60 cheating`);
    this.notePromise(player, "banned by command");
  }

  /** The failure may cost the command itself, but not a ban that has been announced. */
  private notePromise(player: Player, why: string): void {
    if (!this.server.output.some(({ text }) => /Banned /.test(text) && text.includes(player.name))) return;
    this.promised.push(player.steamId);
    this.expectOut(player, why);
  }

  private command(...lines: string[]): void {
    for (const line of lines) {
      this.server.command(line);
      this.server.advance(0.5);
    }
  }

  private type(player: Player, ...lines: string[]): void {
    for (const line of lines) {
      if (player.connected) player.command(line);
      this.server.advance(0.5);
    }
  }

  private choose(player: Player, ...labels: string[]): void {
    for (const label of labels) {
      if (!new RegExp(`^\\d\\. .*${label}`, "m").test(player.panel ?? "")) return;
      player.choose(label);
      this.server.advance(0.5);
    }
  }
}

export interface Outcome {
  /** What should have held, and did not. */
  broken: string[];
  /** What the plugins raised. */
  errors: string[];
  stored: Record<string, number>;
}

/**
 * `begin` runs once the plugins have started, since SourceMod drops one that fails in that. The scenes after the one
 * with the failure are left out.
 */
export async function spendEvening(net: Network, failures: Failures, begin: () => void): Promise<Outcome> {
  for (const table of WRITTEN) await net.db.table(table).delete();
  await net.db.table("admins").update({ immunity: 1 });
  await net.ban({ authid: id(2), ip: HOME });
  await net.block({ authid: id(3), type: 1, length: 90 });
  const server = net.server({ plugins: family.slice(1), settled: false });
  try {
    const evening = new Evening(net, server);
    begin();
    const scenes = evening.scenes();
    while (!(await scenes.next()).done && !failures.hasFailed);
    failures.stop();
    await evening.finish();
    const counts = await Promise.all(WRITTEN.map(async (table) => [table, (await net.rows(table)).length] as const));
    const errors = server.errors.map(({ plugin, message }) => `${plugin}: ${message}`);
    return { broken: evening.broken, errors, stored: Object.fromEntries(counts) };
  } finally {
    server.close();
    rmSync(server.files.root, { recursive: true });
  }
}
