import { createContext, useContext } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Visit } from "../core/visit.ts";

/** What a component gives. */
export type Html = JSX.Element;

export const VisitContext = createContext<Visit | undefined>(undefined);

/** The request that a component is being rendered for. */
export function useVisit(): Visit {
  return useContext(VisitContext)!;
}
