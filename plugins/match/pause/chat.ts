// The game limits chat by a clock that stands still in a pause, so it would let each player say one line only.
import { PropType, SetEntPropFloat } from "typepawn/sourcemod";
import { humans, nextFrame, onEvent, type Player, type Subscription } from "typepawn/std";

export function allowNextLine(player: Player | undefined): void {
  if (player?.inGame) SetEntPropFloat(player.index, PropType.Prop_Data, "m_fLastPlayerTalkTime", 0.0);
}

export function keepChatWorking(): Subscription {
  for (const player of humans()) allowNextLine(player);
  const lines = onEvent("player_say", (event) => {
    const player = event.player();
    // The game notes the time after it has fired the event.
    nextFrame(() => allowNextLine(player));
  });
  return {
    stop: () => {
      lines.stop();
      for (const player of humans()) allowNextLine(player);
    },
  };
}
