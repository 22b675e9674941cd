import { FindSendPropInfo } from "typepawn/sourcemod";

/** Reading a game rule that is not there would end the callback, and with it the going live. */
export function hasGameRule(name: string): boolean {
  return FindSendPropInfo("CTerrorGameRulesProxy", name) !== -1;
}
