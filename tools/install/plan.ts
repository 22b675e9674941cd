import type { Entry } from "../site/site.ts";
import type { Content } from "./content.ts";
import type { Journal } from "./journal.ts";

export interface Step {
  path: string;
  /** `keep` is for a file that differs, and is the owner's. */
  action: "add" | "replace" | "remove" | "keep" | "unchanged";
  /** Absent where the file is no longer wanted. */
  content?: Content;
  /** What was there when the plan was made. */
  found?: Entry;
}

export interface Plan {
  steps: Step[];
  /** What the owner should know or do next. */
  notes: string[];
  /** The current one, when the plan was made. */
  journal?: Journal;
}

export const changesOf = (steps: Step[]): Step[] =>
  steps.filter(({ action }) => action !== "keep" && action !== "unchanged");

export const isPlugin = (path: string): boolean => path.endsWith(".smx");
