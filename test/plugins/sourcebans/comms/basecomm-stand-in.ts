// What other plugins can see of SourceMod's basecomm. The reference tests play the same scenarios with the real one.
import { plugin, SetClientListeningFlags, VOICE_MUTED, VOICE_NORMAL } from "typepawn/sourcemod";
import { adminCommand, onChat, playerAt, PlayerSet } from "typepawn/std";

plugin({ name: "Basecomm stand-in", libraries: ["basecomm"] });

const muted = new PlayerSet();
const gagged = new PlayerSet();

function change(marks: PlayerSet, client: number, wanted: boolean): boolean {
  const player = playerAt(client);
  if (player === undefined || !player.inGame) throw new Error(`Client ${client} is not in game`);
  if (!wanted) return marks.delete(player);
  if (marks.has(player)) return false;
  marks.add(player);
  return true;
}

/** @broadcast */
export declare function BaseComm_OnClientMute(client: number, state: boolean): void;

/** @broadcast */
export declare function BaseComm_OnClientGag(client: number, state: boolean): void;

/** @native */
export function BaseComm_IsClientMuted(client: number): boolean {
  return muted.has(playerAt(client)!);
}

/** @native */
export function BaseComm_IsClientGagged(client: number): boolean {
  return gagged.has(playerAt(client)!);
}

/** @native */
export function BaseComm_SetClientMute(client: number, state: boolean): boolean {
  if (!change(muted, client, state)) return false;
  SetClientListeningFlags(client, state ? VOICE_MUTED : VOICE_NORMAL);
  BaseComm_OnClientMute(client, state);
  return true;
}

/** @native */
export function BaseComm_SetClientGag(client: number, state: boolean): boolean {
  if (!change(gagged, client, state)) return false;
  BaseComm_OnClientGag(client, state);
  return true;
}

onChat(({ player }) => (gagged.has(player) ? "block" : "allow"));

for (const name of ["mute", "gag", "silence", "unmute", "ungag", "unsilence"]) {
  adminCommand(`sm_${name}`, { flag: "chat" }, () => {
    throw new Error(`sm_${name} reached basecomm`);
  });
}
