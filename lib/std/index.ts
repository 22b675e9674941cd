export { type ChatMessage, onChat } from "./chat/lines";
export * from "./chat/next-line";
export * from "./commands/argument-error";
export * from "./commands/arguments";
export { Caller } from "./commands/caller";
export { CommandLine } from "./commands/command-line";
export * from "./commands/commands";
export * from "./commands/listeners";
export * from "./commands/targets";
export * from "./console";
export * from "./cookies/cookie";
export * from "./cookies/typed";
export * from "./cvars/config";
export { Cvar, type CvarOptions, findCvar, requireCvar } from "./cvars/cvar";
export * from "./cvars/typed";
export * from "./entities/damage";
export { bodyOf, Entity, entityAt } from "./entities/entity";
export * from "./entities/hooks";
export * from "./entities/spawning";
export * from "./entities/traces";
export * from "./entities/vec";
export * from "./entities/world";
export * from "./events/after";
export * from "./events/before";
export * from "./events/game-event";
export * from "./files/config";
export * from "./files/config-section";
export * from "./files/paths";
export * from "./files/text-files";
export type { Subscription, Verdict } from "./hooks";
export * from "./http/fetch";
export { FetchError, type FetchFailure, type FetchOptions, FetchResponse } from "./http/exchange";
export { ownsApp } from "./http/steamworks";
export { isolate } from "./isolation";
export * from "./logging";
export * from "./menus/admin-menu";
export { PANEL_BYTES } from "./menus/drawing";
export * from "./menus/first-line";
export * from "./menus/menu";
export * from "./menus/panel";
export * from "./menus/vote";
export * from "./next-frame";
export { type Flag, flagBit } from "./players/access";
export * from "./players/broadcast";
export * from "./players/lifecycle";
export { onPlayerLeaving, onPlayerLeft } from "./players/notices";
export * from "./players/player";
export {
  connectedPlayers,
  humans,
  playerAt,
  playerByAccount,
  playerByUserId,
  players,
  recountPlayers,
} from "./players/roster";
export * from "./players/state";
export * from "./players/think";
export * from "./server";
export * from "./sounds";
export * from "./steam-id";
export * from "./stopping";
export * from "./text/colours";
export { loadPhrases, makePhrase, openPhraseFile } from "./text/phrases";
export * from "./text/strings";
export { joinText, markup, Phrase, plainText, type Reader, type Text } from "./text/text";
export type { PhraseArg } from "./text/translation";
export * from "./timers";
