// Stores into arrays and objects.
import { Op } from "../../lib/formats/smx/opcodes.ts";
import { splitOffset } from "../ir/build.ts";
import type { Expr, Stmt } from "../ir/ir.ts";
import { isCall, isPlainLocal, isRead, someExpr } from "../ir/walk.ts";
import { push } from "./calls.ts";
import { isSameLine, Note } from "./code.ts";
import { fixedAddress, isText, writeAddress, writeValue } from "./expressions.ts";
import { isSimple, type Places } from "./places.ts";

type Store = Extract<Stmt, { kind: "store" }>;

/** Values that are not all constants are gathered on the stack. */
const shortestMixedRun = 3;
const longestMixedRun = 16;

const isLocal = (expr: Expr): expr is Extract<Expr, { kind: "variable" }> =>
  expr.kind === "variable" && isPlainLocal(expr.variable);

function isSame(a: Expr, b: Expr): boolean {
  if (a.kind === "variable") return isRead(b, a.variable);
  if (a.kind === "constant") return b.kind === "constant" && a.value === b.value;
  if (a.kind === "element") return b.kind === "element" && a.array === b.array && isSame(a.index, b.index);
  if (a.kind !== "binary" || b.kind !== "binary" || a.operator !== b.operator || a.isFloat !== b.isFloat) return false;
  return isSame(a.left, b.left) && isSame(a.right, b.right);
}

/** Adds a constant to the cell whose address is in PRI. */
function writeStep({ code }: Places, step: number): void {
  if (Math.abs(step) === 1) return code.emit(step > 0 ? Op.INC_I : Op.DEC_I);
  code.emit(Op.MOVE_ALT);
  code.emit(Op.LOAD_I);
  code.emit(Op.ADD_C, step);
  code.emit(Op.STOR_I);
}

function writeLocalInField(places: Places, object: Expr & { kind: "variable" }, bytes: number, value: Expr): void {
  const { code } = places;
  writeValue(places, bytes === 0 ? value : object);
  places.load("alt", (bytes === 0 ? object : value) as typeof object);
  code.emit(bytes === 0 ? Op.SHL_C_ALT : Op.SHL_C_PRI, 2);
  if (bytes !== 0) {
    code.emit(Op.ADD_C, bytes);
    code.emit(Op.XCHG);
  }
  code.emit(Op.STOR_I);
}

function writeStore(places: Places, { array, index, value }: Store): void {
  const { code } = places;
  const isCell = !isText(array);
  const fixed = isCell ? fixedAddress(places, array, index) : undefined;
  if (fixed !== undefined) {
    if (value.kind === "constant") return code.emit(Op.CONST, fixed, value.value);
    writeValue(places, value);
    return code.emit(Op.STOR_PRI, fixed);
  }
  const [object, cell] = splitOffset(index);
  if (isCell && array.isGlobal && isLocal(object)) {
    const bytes = (places.of(array).at + cell * 4) | 0;
    if (isLocal(value) || (bytes === 0 && isSimple(value))) return writeLocalInField(places, object, bytes, value);
  }
  writeAddress(places, array, index);
  const [base, step] = splitOffset(value);
  if (isCell && step !== 0 && base.kind === "element" && base.array === array && isSame(base.index, index))
    return writeStep(places, step);
  const sparesAlt = isSimple(base);
  code.emit(sparesAlt ? Op.MOVE_ALT : Op.PUSH_PRI);
  writeValue(places, value);
  if (!sparesAlt) code.emit(Op.POP_ALT);
  if (isCell) code.emit(Op.STOR_I);
  else code.emit(Op.STRB_I, 1);
}

/** A reference may stand for a field. */
const seesStores = (part: Expr): boolean =>
  part.kind === "element" ||
  isCall(part) ||
  (part.kind === "variable" && part.variable.storage !== undefined) ||
  (part.kind === "binary" && (part.operator === "/" || part.operator === "%"));

const cellOf = ({ index }: Store): number => splitOffset(index)[1];

/** The stores from `start` on into cells of one object, none of which sees another, in the order of their cells. */
function independentAt(body: Stmt[], start: number): Store[] {
  const first = body[start] as Store;
  const { array, value, at } = first;
  const [object] = splitOffset(first.index);
  const stores = [first];
  if (body.at(start + 1)?.kind !== "store" || isText(array) || !isLocal(object) || someExpr(value, isCall))
    return stores;
  const cells = new Set([cellOf(first)]);
  const lowest = someExpr(value, seesStores) ? cellOf(first) : -Infinity;
  for (let next = body.at(start + 1); next?.kind === "store"; next = body.at(start + stores.length)) {
    const [other, cell] = splitOffset(next.index);
    if (next.array !== array || !isRead(other, object.variable) || cells.has(cell) || cell < lowest) break;
    if (!isSameLine(next.at, at) || someExpr(next.value, seesStores)) break;
    cells.add(cell);
    stores.push(next);
  }
  return stores.sort((a, b) => cellOf(a) - cellOf(b));
}

/** The values of the stores from `start` on that one copy can do. */
function runAt(stores: Store[], start: number): Expr[] {
  const values: Expr[] = [];
  let isConstant = true;
  for (let index = start; index < stores.length; index++) {
    const { value } = stores[index];
    if (cellOf(stores[index]) !== cellOf(stores[start]) + values.length) break;
    if (values.length >= longestMixedRun && !(isConstant && value.kind === "constant")) break;
    isConstant &&= value.kind === "constant";
    values.push(value);
  }
  return isConstant || values.length >= shortestMixedRun ? values : values.slice(0, 1);
}

function writeRun(places: Places, { array, index }: Store, values: Expr[]): void {
  const { code } = places;
  const bytes = values.length * 4;
  const constants = values.flatMap((value) => (value.kind === "constant" ? value.value : []));
  const isMixed = constants.length < values.length;
  if (isMixed) for (const value of values.toReversed()) push(places, value);
  writeAddress(places, array, index);
  code.emit(Op.MOVE_ALT);
  const isUniform = !isMixed && constants.every((value) => value === constants[0]);
  if (isMixed) code.emit(Note.Pushed, values.length);
  else code.emit(Op.CONST_PRI, isUniform ? constants[0] : places.output.data.constants(constants));
  code.emit(isUniform ? Op.FILL : Op.MOVS, bytes);
  if (isMixed) code.emit(Op.STACK, bytes);
}

/** Writes the store at `start`, and those after it that go with it. Returns how many that was. */
export function writeStores(places: Places, body: Stmt[], start: number): number {
  const stores = independentAt(body, start);
  for (let index = 0; index < stores.length;) {
    const values = runAt(stores, index);
    if (values.length === 1) writeStore(places, stores[index]);
    else writeRun(places, stores[index], values);
    index += values.length;
  }
  return stores.length;
}
