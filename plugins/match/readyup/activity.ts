// Who is at the keyboard. Input is sampled, because a hook on every user command would also run in live rounds.
import { GetClientEyeAngles, GetEntProp, OnClientSayCommand_Post, PropType, type Vector } from "typepawn/sourcemod";
import { humans, type Player, playerAt, PlayerState } from "typepawn/std";
import { isPlaying } from "../common/teams";
import { startCountdownIfReady } from "./countdown";
import { mark } from "./marks";
import { inReadyUp, readyUp, readyUpTimer } from "./phase";
import { noteSeen } from "./presence";
import { autoReadyAfter } from "./settings";

/** Often enough to catch a tap on a key, when that is what readies a player. */
const AUTO_READY_SAMPLE_SECONDS = 0.1;

interface View {
  known: boolean;
  pitch: float;
  yaw: float;
}

const views = new PlayerState<View>(() => ({ known: false, pitch: 0.0, yaw: 0.0 }));
const angles: Vector = [0.0, 0.0, 0.0];
const closeWatch = readyUpTimer();

function isAutoReadyDue(): boolean {
  const after = autoReadyAfter.value;
  return after > 0 && readyUp.secondsPassed >= after;
}

function noteActivity(player: Player): void {
  noteSeen(player);
  if (isAutoReadyDue() && isPlaying(player) && mark(player)) startCountdownIfReady();
}

function hasGivenInput(player: Player): boolean {
  const view = views.get(player);
  GetClientEyeAngles(player.index, angles);
  const [pitch, yaw] = angles;
  const turned = view.known && (pitch !== view.pitch || yaw !== view.yaw);
  view.known = true;
  view.pitch = pitch;
  view.yaw = yaw;
  return turned || GetEntProp(player.index, PropType.Prop_Data, "m_nButtons") !== 0;
}

function sample(): void {
  for (const player of humans()) if (isPlaying(player) && hasGivenInput(player)) noteActivity(player);
}

/** Call it each second. */
export function sampleInput(): void {
  sample();
  if (!isAutoReadyDue()) closeWatch.stop();
  else if (!closeWatch.running) closeWatch.every(AUTO_READY_SAMPLE_SECONDS, sample);
}

OnClientSayCommand_Post((client) => {
  const player = playerAt(client);
  if (inReadyUp() && player !== undefined) noteActivity(player);
});
