import { onPlayerLeft } from "../players/notices";
import type { Player } from "../players/player";
import { PlayerState } from "../players/state";
import { after } from "../timers";
import { takeLines } from "./lines";

const awaited = new PlayerState<((line: string | undefined) => void) | undefined>(() => undefined);

function answer(player: Player, line: string | undefined): boolean {
  const deliver = awaited.get(player);
  if (deliver === undefined) return false;
  awaited.reset(player);
  deliver(line);
  return true;
}

takeLines(answer);
onPlayerLeft((player) => {
  answer(player, undefined);
});

/**
 * The player's next chat line that is not a command. Nobody else sees it.
 * Undefined if the player leaves, the time runs out, or the plugin asks the same player again.
 */
export function nextChatLine(player: Player, seconds: float = 120): Promise<string | undefined> {
  answer(player, undefined);
  return new Promise<string | undefined>((resolve) => {
    const timeout = after(player.connected ? seconds : 0, () => {
      awaited.reset(player);
      resolve(undefined);
    });
    awaited.set(player, (line) => {
      timeout.stop();
      resolve(line);
    });
  });
}
