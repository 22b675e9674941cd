import type { Extension, NativeTable } from "../core/extension.ts";

/** SourceMod's own natives. */
// prettier-ignore
export const coreNatives: readonly NativeTable[] = [
];

/** What every server has, whatever the game. */
// prettier-ignore
export const defaultExtensions: readonly Extension[] = [
];
