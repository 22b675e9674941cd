// A crowd that follows one link asks for the same page, and it is the same for all who are not signed in.
import { listsEdition, refreshLists } from "../../network/lists/index.ts";
import { sendPage } from "../ui/layout.tsx";
import type { Panel } from "./panel.ts";
import type { Handler } from "./route.ts";
import type { Visit } from "./visit.ts";

interface Shelf {
  edition: string;
  /** By language and address. */
  pages: Map<string, string>;
}

const shelves = new WeakMap<Panel, Shelf>();
const mostPages = 32;

function shelfOf({ panel, db, settings }: Visit): Shelf {
  const edition = `${listsEdition(db)} ${JSON.stringify(settings)}`;
  if (shelves.get(panel)?.edition !== edition) shelves.set(panel, { edition, pages: new Map() });
  return shelves.get(panel)!;
}

function isPersonal(visit: Visit): boolean {
  return Boolean(visit.session || visit.cookie("flash") || visit.cookie("active")) || visit.query.has("hideinactive");
}

export function forgetPages(panel: Panel): void {
  shelves.delete(panel);
}

/** Sends a page again within the second in which it was made, unless the database shows other settings or lists. */
export function reusing(make: (visit: Visit) => Promise<string>): Handler {
  return async (visit) => {
    if (isPersonal(visit)) return sendPage(visit, await make(visit));
    const key = `${visit.text.language} ${visit.context.req.url}`;
    if (shelfOf(visit).pages.has(key)) await refreshLists(visit.db);
    // If making the page finds a change, this shelf is out of date and nobody reads it again.
    const { pages } = shelfOf(visit);
    const html = pages.get(key) ?? (await make(visit));
    if (pages.size < mostPages) pages.set(key, html);
    return sendPage(visit, html);
  };
}
