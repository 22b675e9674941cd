import type { BlockList } from "node:net";
import type { Database } from "../../db/database.ts";

/** What one running panel is given. Everything else is in the database. */
export interface Panel {
  db: Database;
  /** Where people reach it, ending in a slash. Links in mail and Steam's return address come from this alone. */
  url: URL;
  /** Holds `demos/` and `images/`, laid out as in the PHP panel's folder. */
  dataFolder: string;
  /** The proxies whose X-Forwarded-For is believed. */
  proxies?: BlockList;
  /** The largest demo that staff may upload. */
  uploadBytes: number;
  /** How long a game server has to answer. */
  serverSeconds: number;
  /** Steam's OpenID endpoint. */
  steamEndpoint: string;
  /** For faults that the database cannot be told of. */
  log(line: string): void;
}

export const megabyte = 1024 * 1024;

export const panelDefaults = {
  uploadBytes: 100 * megabyte,
  serverSeconds: 3,
  steamEndpoint: "https://steamcommunity.com/openid/login",
};
