import type { Extension, Game } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { protobufNatives } from "../../natives/display/protobuf.ts";
import { Entities, playerParameter } from "../../natives/entities/entities.ts";
import type { Entity } from "../../natives/entities/entity.ts";
import { carriedWeapon } from "../../natives/entities/sdk-hooks.ts";
import { Weapons } from "../../natives/entities/weapons.ts";
import { TeamScores } from "../../natives/sdktools/players.ts";
import { NativeError } from "../../vm/errors.ts";
import { fitBuffer } from "../../vm/text.ts";
import { createCvars, SHARED_CVARS, words } from "../team-rules.ts";
import { csgoMessages } from "./messages.ts";
import { ARSENAL, Strike, weaponId } from "./rules.ts";

const [ENGINE_CSGO, ENGINE_CSS] = [12, 13];
const CLAN_TAG_BYTES = 16;

const EVENTS = `round_freeze_end round_mvp cs_win_panel_round cs_win_panel_match weapon_fire weapon_fire_on_empty
  weapon_reload weapon_zoom item_pickup bullet_impact player_jump player_footstep player_blind player_falldamage
  player_radio bomb_beginplant bomb_abortplant bomb_planted bomb_begindefuse bomb_abortdefuse bomb_defused bomb_exploded
  bomb_dropped bomb_pickup hostage_follows hostage_hurt hostage_killed hostage_rescued hegrenade_detonate
  flashbang_detonate smokegrenade_detonate grenade_bounce door_moving`;

const CVARS = `mp_startmoney=800 mp_roundtime=2.5 mp_freezetime=6 mp_buytime=1.5 mp_c4timer=45 mp_limitteams=2
  mp_autoteambalance=1 mp_autokick=1 mp_tkpunish=0 mp_flashlight=0 mp_footsteps=1 mp_round_restart_delay=5.0
  mp_ignore_round_win_conditions=0 sv_enablebunnyhopping=0 sv_accelerate=5 bot_quota=0 bot_difficulty=1`;

const rulesOf = ({ server }: NativeCall): Strike => server.use(Strike);
const NOT_VALID = "Client index %d is not valid";
const playerAt = (call: NativeCall): Entity => playerParameter(call, 1, { invalid: NOT_VALID, absent: NOT_VALID });

function knownWeapon(call: NativeCall, n: number): number {
  if (!(call.int(n) - 1 in ARSENAL)) throw new NativeError("Invalid WeaponID passed for this game");
  return call.int(n);
}

function playingTeam(call: NativeCall): number {
  if (call.int(1) !== 2 && call.int(1) !== 3) throw new NativeError(`Invalid team index passed (${call.int(1)}).`);
  return call.int(1);
}

const extension: Extension = {
  files: ["games/game.cstrike.ext"],
  libraries: ["cstrike"],
  natives: {
    CS_RespawnPlayer: (call) => rulesOf(call).respawn(playerAt(call).client!),
    CS_SwitchTeam: (call) => rulesOf(call).switchTeam(playerAt(call).client!, call.int(2)),
    CS_DropWeapon(call) {
      const player = playerAt(call);
      rulesOf(call).dropWeapon(player, carriedWeapon(call, 2, player, "Weapon index %d is not valid"), !call.bool(4));
    },
    CS_TerminateRound: (call) => void rulesOf(call).endRound(call.int(2), call.float(1), !call.bool(3)),
    CS_GetTeamScore: (call) => call.server.use(TeamScores).byTeam.get(playingTeam(call)) ?? 0,
    CS_SetTeamScore: (call) => void call.server.use(TeamScores).byTeam.set(playingTeam(call), call.int(2)),
    CS_GetMVPCount: (call) => playerAt(call).number("m_iMVPs"),
    CS_SetMVPCount: (call) => playerAt(call).set("m_iMVPs", call.int(2)),
    CS_GetClientClanTag: (call) => call.setString(2, call.int(3), playerAt(call).text("m_szClan")),
    CS_SetClientClanTag: (call) => playerAt(call).set("m_szClan", fitBuffer(call.string(2), CLAN_TAG_BYTES)),
    CS_AliasToWeaponID: (call) => weaponId(call.string(1)),
    CS_WeaponIDToAlias: (call) => call.setString(2, call.int(3), ARSENAL[knownWeapon(call, 1) - 1][0]),
    CS_IsValidWeaponID: (call) => call.int(1) - 1 in ARSENAL,
    CS_GetWeaponPrice(call) {
      const [player, id] = [playerAt(call), knownWeapon(call, 2)];
      return call.bool(3) ? ARSENAL[id - 1][2] : rulesOf(call).priceOf(player, id);
    },
    CS_UpdateClientModel: (call) => playerAt(call).set("m_ModelName", ""),
  },
  install(server) {
    const rules = server.use(Strike);
    rules.install();
    server.events.declare(...words(EVENTS));
    createCvars(server, `${CVARS} ${SHARED_CVARS}`);
    server.commands.addEngineCommand(
      "buy",
      (client, line) => void (client?.inGame && rules.buy(client, line.words[1] ?? "")),
    );
    server.commands.addEngineCommand("drop", (client) => {
      const player = client?.inGame ? server.use(Entities).of(client) : undefined;
      const weapon = player && server.use(Weapons).active(player);
      if (weapon) rules.dropWeapon(player, weapon);
    });
  },
};

export const cstrike: Game = {
  folder: "cstrike",
  description: "Counter-Strike: Source",
  engine: ENGINE_CSS,
  maxClients: 32,
  tickInterval: 0.015,
  map: "de_dust2",
  extensions: [extension],
};

/** The same rules and weapons, on CS:GO's engine with its protocol buffers. */
export const csgo: Game = {
  ...cstrike,
  folder: "csgo",
  description: "Counter-Strike: Global Offensive",
  engine: ENGINE_CSGO,
  tickInterval: 1 / 64,
  protobufs: csgoMessages,
  extensions: [extension, { natives: protobufNatives }],
};
