import { inlineNatives } from "../vm/inline-natives.ts";
import type { Native, NativeTable } from "./extension.ts";
import type { Plugin } from "./plugin.ts";

/** Finds a native by name: among those of SourceMod and its extensions, then among those that plugins create. */
export class NativeRegistry {
  private readonly created = new Map<string, { readonly owner: Plugin; readonly native: Native }>();

  constructor(private readonly tables: readonly NativeTable[]) {}

  find(name: string): Native | undefined {
    return this.tables.findLast((table) => Object.hasOwn(table, name))?.[name] ?? this.created.get(name)?.native;
  }

  has(name: string): boolean {
    return inlineNatives.has(name) || this.find(name) !== undefined;
  }

  ownerOf(name: string): Plugin | undefined {
    return this.created.get(name)?.owner;
  }

  /** Returns false if the name is taken. */
  create(name: string, owner: Plugin, native: Native): boolean {
    if (this.has(name)) return false;
    this.created.set(name, { owner, native });
    return true;
  }

  removeAllOf(plugin: Plugin): void {
    for (const [name, { owner }] of this.created) if (owner === plugin) this.created.delete(name);
  }
}
