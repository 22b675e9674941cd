// Whether a row's ban still holds, which tables say in many ways.
import { unescapeHtml } from "../network/entities.ts";
import { Ambiguous } from "../network/refusals.ts";
import { given, type Cells, type Field } from "./columns.ts";
import { parseDate, type DateOrder } from "./dates.ts";
import type { ImportedBan } from "./imported-ban.ts";

type State = "active" | "expired" | "lifted";

const stateWords: [RegExp, State][] = [
  [/^(active|banned|permanent)$/i, "active"],
  [/^(expired|e)$/i, "expired"],
  [/^(lifted|unbanned|pardoned|revoked|removed|deleted|u|d)$/i, "lifted"],
];

/** As the panel's list ends a length: `1 wk (Expired)`. */
export const stateAfterLength = /\((expired|unbanned|deleted)\)$/i;

function stateNamed(word: string): State {
  const state = stateWords.find(([pattern]) => pattern.test(word))?.[1];
  if (!state) throw new Ambiguous(`the state is active, expired or lifted, and "${word}" could be more than one`);
  return state;
}

/** Undefined for a cell that is neither. */
export function yesOrNo(cell: string | undefined): boolean | undefined {
  if (!cell) return undefined;
  if (/^(y|yes|t|true|1|x|✓|✔|ja|wahr|s[ií]|verdadero|да|истина)$/i.test(cell)) return true;
  return /^(n|no|f|false|0|nein|falsch|falso|нет|ложь)$/i.test(cell) ? false : undefined;
}

/** A column such as `Unbanned` holds a yes or no, or else the date. */
function event(cell: string | undefined, order: DateOrder | undefined): { happened?: boolean; on?: number } {
  const text = given(cell);
  const answer = yesOrNo(text);
  if (!text || answer !== undefined) return { happened: answer };
  if (!/\d/.test(text)) throw new Ambiguous(`"${text}" may or may not mean that the ban is over: write yes or no`);
  return { happened: true, on: parseDate(text, order) };
}

function activeColumn(cells: Cells): boolean | undefined {
  const cell = cells("isActive");
  const answer = yesOrNo(cell ?? cells("banned"));
  if (cell === undefined || answer !== undefined) return answer;
  if (stateWords.some(([pattern]) => pattern.test(cell))) return stateNamed(cell) === "active";
  throw new Ambiguous(`"${cell}" may or may not mean that the ban is active: write yes or no`);
}

const stateFields: Field[] = [
  "state",
  "banned",
  "isActive",
  "isExpired",
  "isLifted",
  "lifted",
  "liftedBy",
  "liftReason",
  "encodedLiftReason",
];

/** `hasRunOut` says that the row's own dates have ended the ban. */
export function outcomeOf(
  cells: Cells,
  hasRunOut: boolean,
  order: DateOrder | undefined,
): Pick<ImportedBan, "lifted" | "expired"> {
  if (stateFields.every((field) => cells(field) === undefined) && !cells("length")?.endsWith(")")) return {};
  const words = [given(cells("state")), stateAfterLength.exec(cells("length") ?? "")?.[1]];
  const states = new Set(words.flatMap((word) => (word ? stateNamed(word) : [])));
  const [flag, date] = [event(cells("isLifted"), order), event(cells("lifted"), order)];
  const by = given(cells("liftedBy"));
  const reason = cells("liftReason") ?? unescapeHtml(given(cells("encodedLiftReason")) ?? "");
  const active = activeColumn(cells);
  const expiry = event(cells("isExpired"), order);
  if (expiry.happened && (expiry.on ?? 0) <= Date.now() / 1000) states.add("expired");
  if (active) states.add("active");
  // The panel dates an expiry in the same column as a lifting, with admin 0.
  const isPanelExpiry = states.has("expired") || (by === "0" && hasRunOut);
  if (flag.happened || (date.happened && !isPanelExpiry)) states.add("lifted");
  const isDenied = flag.happened === false || date.happened === false;
  if (states.size === 0 && !isDenied && ((by && by !== "0") || given(reason))) states.add("lifted");
  if (active === false && !states.has("lifted") && !states.has("expired")) states.add(hasRunOut ? "expired" : "lifted");
  if (states.has("active") && states.size > 1)
    throw new Ambiguous(
      `one column says that the ban is active, another that it is ${[...states].find((state) => state !== "active")}`,
    );
  if (states.has("lifted")) return { lifted: { on: date.on ?? flag.on, by, reason } };
  return { expired: states.has("expired") };
}
