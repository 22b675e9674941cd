import type { Client } from "../client.ts";
import { Action } from "../forwards.ts";
import type { Callback } from "../plugin.ts";
import type { Server } from "../server.ts";
import type { CommandLine } from "./command-line.ts";

/** `client` is undefined for the server's console. */
export type EngineHandler = (client: Client | undefined, line: CommandLine) => void;

export interface CommandHook {
  readonly callback: Callback;
  readonly access: { readonly group: string; readonly defaultFlags: number; flags: number } | undefined;
}

export class Command {
  hooks: readonly CommandHook[] = [];
  engine: EngineHandler | undefined;
  consoleOnly = false;
  /** Those of the hook that was added or overridden last. */
  adminFlags = 0;

  constructor(
    readonly name: string,
    readonly description: string,
    public flags: number,
  ) {}

  runHooks(server: Server, client: Client | undefined, line: CommandLine): Action {
    const count = line.words.length - 1;
    let result = Action.Continue;
    for (const { callback, access } of this.hooks) {
      if (!callback.plugin.runnable || (client && !access)) continue;
      if (client && access && !server.clients.access.mayUse(client, line.name, access.flags)) {
        server.chat.reply(client, `[SM] ${server.translator.core("No Access", client.index)}.`);
        result = Math.max(result, Action.Handled);
        continue;
      }
      result = Math.max(result, (access ? callback.call(client?.index ?? 0, count) : callback.call(count)) ?? result);
      if (result === Action.Stop) break;
    }
    return result;
  }
}
