import { ReplyToCommand } from "../console";
import {
  COMMAND_FILTER_NO_BOTS,
  COMMAND_FILTER_NO_IMMUNITY,
  COMMAND_FILTER_NO_MULTI,
  MAX_TARGET_LENGTH,
  ProcessTargetString,
} from "../targets";

/** By the reason's distance below zero. */
const targetErrors = [
  "No matching client",
  "Target must be alive",
  "Target must be dead",
  "Target is not in game",
  "Unable to target",
  "No matching clients",
  "Cannot target bot",
  "More than one client matched",
];

/** Explains a COMMAND_TARGET reason. The plugin must have loaded `common.phrases`. */
export function ReplyToTargetError(client: number, reason: number): void {
  if (reason <= 0 && reason > -targetErrors.length) ReplyToCommand(client, "[SM] %t", targetErrors[-reason]);
}

/** The one player that `target` names. If there is none, tells `client` why and returns -1. */
export function FindTarget(client: number, target: string, nobots = false, immunity = true): number {
  const filter =
    COMMAND_FILTER_NO_MULTI | (nobots ? COMMAND_FILTER_NO_BOTS : 0) | (immunity ? 0 : COMMAND_FILTER_NO_IMMUNITY);
  const found = [-1];
  const outcome = ProcessTargetString(target, client, found, 1, filter, { value: "" }, MAX_TARGET_LENGTH, {
    value: false,
  });
  ReplyToTargetError(client, outcome);
  return outcome > 0 ? found[0] : -1;
}
