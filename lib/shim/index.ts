export type { Client } from "./core/client.ts";
export type { Extension, Game, Native, NativeTable } from "./core/extension.ts";
export { describeLeak, type Leak } from "./core/leaks.ts";
export type { NativeCall } from "./core/native-call.ts";
export { describeError, type Output, type PluginError } from "./core/output.ts";
export type { Steps } from "./core/travellers.ts";
export { Databases } from "./natives/database/index.ts";
export { type RunOptions, runPlugin, type RunResult } from "./run.ts";
export type { PluginSource, ServerOptions } from "./testing/options.ts";
export { Player } from "./testing/player.ts";
export {
  type ConnectOptions,
  type Counters,
  type JoinOptions,
  startServer,
  TestServer,
} from "./testing/test-server.ts";
export { cellToFloat, floatToCell } from "./vm/cells.ts";
export { Coverage } from "./vm/coverage.ts";
export { NativeError } from "./vm/errors.ts";
export { type CallSite, describeSite, type FailureOptions, Failures } from "./vm/failures.ts";
export { terminated } from "./vm/text.ts";
