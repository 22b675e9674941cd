import type { Extension, NativeTable } from "../core/extension.ts";
import { pluginNatives } from "./plugins/plugins.ts";
import { handleNatives } from "./plugins/handles.ts";
import { errorNatives } from "./plugins/errors.ts";
import { forwardNatives } from "./plugins/forwards.ts";
import { callNatives } from "./plugins/calls.ts";
import { dynamicNatives } from "./plugins/dynamic-natives.ts";
import { timerNatives } from "./plugins/timers.ts";
import { profilerNatives } from "./plugins/profiler.ts";
import { formatNatives } from "./text/format.ts";
import { translationNatives } from "./text/translations.ts";
import { floatNatives } from "./maths/floats.ts";
import { randomNatives } from "./maths/random.ts";
import { vectorNatives } from "./maths/vectors.ts";
import { cvarNatives } from "./console/cvars.ts";
import { commandNatives } from "./console/commands.ts";
import { commandIteratorNatives } from "./console/command-iterators.ts";
import { eventNatives } from "./console/events.ts";
import { mapNatives } from "./console/maps.ts";
import { clientNatives } from "./players/clients.ts";
import { accessNatives } from "./players/access.ts";
import { adminNatives } from "./players/admins.ts";
import { activityNatives } from "./players/activity.ts";
import { banningNatives } from "./players/banning.ts";
import { geoip } from "./players/geoip.ts";
import { messageNatives } from "./display/messages.ts";
import { coordinateNatives } from "./display/coordinates.ts";
import { hudNatives } from "./display/hud.ts";
import { addressNatives } from "./code/addresses.ts";
import { dhooks } from "./code/dhooks.ts";
import { panelNatives } from "./display/panels.ts";
import { menuNatives } from "./display/menus.ts";
import { topMenusExtension } from "./display/top-menus.ts";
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
import { entityExtension } from "./entities/index.ts";
import { sdkTools } from "./sdktools/index.ts";
import { clientPrefs } from "./cookies/index.ts";
import { regexExtension } from "./text/regex.ts";

/** SourceMod's own natives. */
// prettier-ignore
export const coreNatives: readonly NativeTable[] = [
  pluginNatives,
  handleNatives,
  errorNatives,
  forwardNatives,
  callNatives,
  dynamicNatives,
  timerNatives,
  profilerNatives,
  formatNatives,
  translationNatives,
  floatNatives,
  randomNatives,
  vectorNatives,
  cvarNatives,
  commandNatives,
  commandIteratorNatives,
  eventNatives,
  mapNatives,
  clientNatives,
  accessNatives,
  adminNatives,
  activityNatives,
  banningNatives,
  messageNatives,
  coordinateNatives,
  hudNatives,
  addressNatives,
  panelNatives,
  menuNatives,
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
  topMenusExtension,
  databaseExtension,
  regexExtension,
  entityExtension,
  sdkTools,
  clientPrefs,
  dhooks,
  geoip,
];
