import { checkSettings } from "./settings.ts";

/** Vitest's global setup: without its settings the run fails at once, and never passes by skipping. */
export default checkSettings;
