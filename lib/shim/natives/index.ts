import type { Extension, NativeTable } from "../core/extension.ts";
import { arrayListNatives } from "./containers/array-list.ts";
import { arrayStackNatives } from "./containers/array-stack.ts";
import { dataPackNatives } from "./containers/data-pack.ts";
import { sortingNatives } from "./containers/sorting.ts";
import { stringMapNatives } from "./containers/string-map.ts";
import { pathNatives } from "./files/paths.ts";
import { smcParserNatives } from "./files/smc-parser.ts";
import { streamNatives } from "./files/streams.ts";
import { keyValuesTreeNatives } from "./keyvalues/tree.ts";
import { keyValuesValueNatives } from "./keyvalues/values.ts";
import { numberTextNatives } from "./text/numbers.ts";
import { stringNatives } from "./text/strings.ts";
import { timeNatives } from "./text/time.ts";
import { databaseExtension } from "./database/index.ts";
import { regexExtension } from "./text/regex.ts";

/** SourceMod's own natives. */
// prettier-ignore
export const coreNatives: readonly NativeTable[] = [
  arrayListNatives,
  arrayStackNatives,
  dataPackNatives,
  sortingNatives,
  stringMapNatives,
  pathNatives,
  smcParserNatives,
  streamNatives,
  keyValuesTreeNatives,
  keyValuesValueNatives,
  numberTextNatives,
  stringNatives,
  timeNatives,
];

/** What every server has, whatever the game. */
// prettier-ignore
export const defaultExtensions: readonly Extension[] = [
  databaseExtension,
  regexExtension,
];
