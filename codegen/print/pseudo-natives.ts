import { functionCell, tableCell } from "../ir/pseudo-natives.ts";
import type { Native, Parameter } from "../ir/signature.ts";
import type { Listing } from "./listing.ts";

const cellFunction = "ts__cellFunction";

/** spcomp warns of a cast between a function and a number, but lets a struct be an array of cells. */
const functionCasts = `enum struct ts__Box { Function callback; }
stock int ts__getFirst(const any[] cells) { return cells[0]; }
stock void ts__setFirst(any[] cells, int cell) { cells[0] = cell; }
stock int ${functionCell.name}(Function callback) { ts__Box box; box.callback = callback; return ts__getFirst(box); }
stock Function ${cellFunction}(int cell) { ts__Box box; box.callback = INVALID_FUNCTION; if (cell > 0) ts__setFirst(box, cell); return box.callback; }`;

const tableReader = `stock int ${tableCell.name}(const int[][] table, int row, int column) { return table[row][column]; }`;

export const asCell = (func: string): string => `${functionCell.name}(${func})`;

/** A number as the function that this parameter takes. Only SourceMod's own includes name their callback types. */
export function asFunction(cell: string, { include }: Native, { node }: Parameter): string {
  const type =
    include && /^(?:OrVoid<)?(\w+)/.exec(node?.type?.getText() ?? "")?.[1].replace("SDKHookCallbacks", "SDKHookCB");
  const func = `${cellFunction}(${cell})`;
  return !type || type === "PluginFunction" || type === "FunctionId" ? func : `view_as<${type}>(${func})`;
}

/** Defines those that `code` calls. */
export function printPseudoNatives(listing: Listing, code: string): void {
  if (code.includes(functionCell.name) || code.includes(cellFunction))
    listing.lines(["", ...functionCasts.split("\n")]);
  if (code.includes(tableCell.name)) listing.lines(["", tableReader]);
}
