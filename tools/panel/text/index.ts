// The one catalogue of the panel's texts.
import { de } from "./de.ts";
import { en } from "./en.ts";
import { es } from "./es.ts";
import { ru } from "./ru.ts";

export type Catalogue = typeof en;

const catalogues = new Map<string, Catalogue>([en, de, es, ru].map((catalogue) => [catalogue.language, catalogue]));

/** By an Accept-Language header, which browsers write in order of preference. */
export function catalogueFor(accepted = ""): Catalogue {
  const wanted = accepted.split(",", 20).map((tag) => tag.trim().split(/[-;]/)[0].toLowerCase());
  return catalogues.get(wanted.find((language) => catalogues.has(language)) ?? "") ?? en;
}

/** The rules word a refusal as a clause. */
export function sentence(clause: string): string {
  return clause.charAt(0).toUpperCase() + clause.slice(1) + (/[.!?…]$/.test(clause) ? "" : ".");
}
