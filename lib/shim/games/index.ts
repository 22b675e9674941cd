import type { Game } from "../core/extension.ts";
import { csgo, cstrike } from "./cstrike/index.ts";
import { l4d2Game } from "./l4d2/index.ts";
import { tf2 } from "./tf2/index.ts";

/** An engine with clients and plain entities, but no rules. */
const generic: Game = {
  folder: "generic",
  engine: 0,
  maxClients: 32,
  tickInterval: 0.01,
  map: "start",
  extensions: [],
};

export const games: Readonly<Record<string, Game>> = {
  generic,
  l4d2: l4d2Game(),
  tf2,
  cstrike,
  csgo,
};
