import type { JoinOptions, Player, TestServer } from "../../../../lib/shim/index.ts";
import { Voice } from "../../../../lib/shim/natives/sdktools/voice.ts";
import { expect, type Start } from "../../../../lib/shim/vitest.ts";
import type { Engine } from "../../../support/database.ts";
import { arrive, CONFIGS, type GameOptions, network } from "../support.ts";

export const ANA = "STEAM_1:0:7";
export const BO = "STEAM_1:1:1001";
export const CY = "STEAM_1:0:1003";
export const [MUTE, GAG, SILENCE] = [1, 2, 3];
export const COMMS_CFG = `${CONFIGS}/sourcecomms.cfg`;

export const NASTY_NAME = "🎲 O'Neil\\%s; --{red}\x04Ж";
export const NASTY_REASON = "it's 100%s %d%n \\'); DROP TABLE sb_comms; {green}\x03`🎲` ?";
/** As chat shows it: colour bytes go, and colour names stay words. */
export const shown = (text: string): string => text.replaceAll("\x03", "").replaceAll("\x04", "");

export interface Setup {
  engine: Engine;
  basecomm?: () => NonNullable<GameOptions["plugins"]>[number];
  copy?: () => GameOptions["copy"];
}

export const plain: Setup = { engine: "SQLite" };

export function commsCfg(settings: Record<string, string | number>, sections = "") {
  const lines = Object.entries(settings).map(([key, value]) => `"${key}" "${value}"`);
  return { [COMMS_CFG]: ['"SourceComms"', "{", '"Config"', "{", ...lines, "}", sections, "}", ""].join("\n") };
}

function stateName(muted: boolean, gagged: boolean): string {
  return ["free", "muted", "gagged", "silenced"][Number(muted) + 2 * Number(gagged)];
}

let probes = 0;

/** What the game does when the player talks and types. Fails unless sbpp_comms and basecomm say the same. */
export function stateOn(server: TestServer, player: Player): string {
  const line = `probe ${++probes}.`;
  player.say(line);
  const state = stateName(server.use(Voice).isMuted(player.client), !player.chat.some((each) => each.endsWith(line)));
  for (const [mute, gag] of [
    ["SourceComms_GetClientMuteType", "SourceComms_GetClientGagType"],
    ["BaseComm_IsClientMuted", "BaseComm_IsClientGagged"],
  ]) {
    if (!server.natives.has(mute)) continue;
    const answer = stateName(server.callNative(mute, player) !== 0, server.callNative(gag, player) !== 0);
    expect(answer, `${mute} and ${gag}`).toBe(state);
  }
  return state;
}

/** A server with sbpp_comms. Ana is an admin whom the panel knows, with immunity 10; Bo and Cy are players. */
export async function scene(start: Start, { engine, basecomm, copy }: Setup = plain, options: GameOptions = {}) {
  const net = await network(start, engine);
  const aid = await net.admin("Ana", "STEAM_0:0:7", { srv_flags: "bdj", immunity: 10 });
  const server = net.server({
    copy: copy?.(),
    ...options,
    plugins: [...(basecomm ? [basecomm()] : []), "comms", ...(options.plugins ?? [])],
  });
  const ana = server.join("Ana", { steamId: ANA, ip: "192.0.2.1" });
  const bo = server.join("Bo", { steamId: BO, ip: "192.0.2.2" });
  const cy = arrive(server, "Cy", { steamId: CY });
  const time = (): number => server.clock.unixTime;
  return {
    net,
    server,
    aid,
    ana,
    bo,
    cy,
    time,
    state: (player: Player) => stateOn(server, player),
    /** Types into a player's console, and gives all that they are told until the database has answered. */
    as(player: Player, command: string): string {
      server.clearOutput();
      player.command(command);
      server.settle();
      return [...player.console, ...player.chat].join("\n");
    },
    rejoin(player: Player, options: JoinOptions = {}): Player {
      player.leave();
      return arrive(server, player.name, { steamId: player.steamId, ...options });
    },
    advanceTo: (unixTime: number): void => server.advance(unixTime - time()),
  };
}
