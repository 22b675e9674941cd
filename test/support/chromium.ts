import { findProgram } from "./mariadb-server.ts";

/** The browser for the panel's tests: the one that `CHROMIUM` names, or else the system's. */
export const chromiumPath = process.env.CHROMIUM || (findProgram("chromium") ?? findProgram("chromium-browser"));

/** Vitest's global setup. */
export default function setup(): void {
  if (chromiumPath) return;
  if (process.env.TYPEPAWN_REQUIRE_CHROMIUM === "1")
    throw new Error("TYPEPAWN_REQUIRE_CHROMIUM is set, but Chromium is not installed (Debian: chromium).");
  console.warn("Chromium is not installed: skipping the web panel's browser tests.");
}
