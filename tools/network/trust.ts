// How the TrustFactor plugin last rated a player.
import type { Database } from "../db/database.ts";
import { requireSteam2 } from "./identity.ts";

/** In the order of their bits. */
export const trustLetters = ["t", "f", "d", "p", "s", "l", "g", "o", "b", "v", "e", "a", "c"] as const;

export interface TrustFlag {
  letter: (typeof trustLetters)[number];
  /** `unknown` if the server does not check it, or got no answer. */
  state: "granted" | "denied" | "unknown";
}

export interface Trust {
  flags: TrustFlag[];
  /** How many are granted. */
  level: number;
  /** Epoch seconds. */
  rated: number;
}

/** Undefined for someone whom no server has rated. */
export async function trustOf(db: Database, anyId: string): Promise<Trust | undefined> {
  const row: { granted: number; checked: number; rated: number } | undefined = await db
    .table("typepawn_trust")
    .where("steam_id", requireSteam2(anyId))
    .first();
  if (!row) return undefined;
  const flags = trustLetters.map((letter, bit): TrustFlag => {
    const has = (mask: number): boolean => (mask & (1 << bit)) !== 0;
    return { letter, state: has(row.granted) ? "granted" : has(row.checked) ? "denied" : "unknown" };
  });
  return { flags, level: flags.filter(({ state }) => state === "granted").length, rated: row.rated };
}
