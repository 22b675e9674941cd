import { clearBlock, copyBlock, functionCell, tableCell } from "../ir/pseudo-natives.ts";
import type { Native, Parameter } from "../ir/signature.ts";
import type { Listing } from "./listing.ts";

// spcomp warns of a cast between a function and a number, but lets a struct be an array of cells.

const toCell = `enum struct ts__Box {
\tFunction callback;
}
stock int ts__getFirst(const any[] cells) { return cells[0]; }
stock int ${functionCell.name}(Function callback) { ts__Box box; box.callback = callback; return ts__getFirst(box); }`;

const setFirst = "stock void ts__setFirst(any[] cells, int cell) { if (cell > 0) cells[0] = cell; }";

const toFunction = (type: string): string => `enum struct ts__Box${type} {
\t${type} callback;
}
stock ${type} ts__cellAs${type}(int cell) {
\tts__Box${type} box;
\tbox.callback = INVALID_FUNCTION;
\tts__setFirst(box, cell);
\treturn box.callback;
}`;

const tableReader = `stock int ${tableCell.name}(const int[][] table, int row, int column) { return table[row][column]; }`;

const eachCell = "for (int i = 0; i < count; i++)";
const clearer = `stock void ${clearBlock.name}(int[] cells, int count) { ${eachCell} cells[i] = 0; }`;
const copier = `stock void ${copyBlock.name}(int[] to, const int[] from, int count) { ${eachCell} to[i] = from[i]; }`;

const typeNames: Record<string, string | undefined> = {
  PluginFunction: "Function",
  FunctionId: "Function",
  SDKHookCallbacks: "SDKHookCB",
};

/** Notes the helpers that the code calls, to define only those. */
export class PseudoNatives {
  private readonly called = new Set<string>();
  private readonly callbackTypes = new Set<string>();

  constructor(natives: Native[]) {
    for (const { name } of natives) this.called.add(name);
  }

  asCell(func: string): string {
    this.called.add(functionCell.name);
    return `${functionCell.name}(${func})`;
  }

  /** A number as the function that this parameter takes. Only SourceMod's own includes name their callback types. */
  asFunction(cell: string, { include }: Native, { node }: Parameter): string {
    const declared = (include && /^(?:OrVoid<)?(\w+)/.exec(node?.type?.getText() ?? "")?.[1]) ?? "Function";
    const type = typeNames[declared] ?? declared;
    this.callbackTypes.add(type);
    return `ts__cellAs${type}(${cell})`;
  }

  define(listing: Listing): void {
    const { called, callbackTypes } = this;
    const helpers = [
      ...(called.has(functionCell.name) ? [toCell] : []),
      ...(callbackTypes.size > 0 ? [setFirst, ...[...callbackTypes].map(toFunction)] : []),
      ...(called.has(tableCell.name) ? [tableReader] : []),
      ...(called.has(clearBlock.name) ? [clearer] : []),
      ...(called.has(copyBlock.name) ? [copier] : []),
    ];
    for (const helper of helpers) listing.lines(["", ...helper.split("\n")]);
  }
}
