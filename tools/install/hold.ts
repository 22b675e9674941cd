// A person's lock on a server, such as through a match.
import type { Site } from "../site/site.ts";
import type { Survey } from "../site/survey.ts";
import { readRecord, recordsPath, saveRecord, type RecordFormat } from "./records.ts";

export interface Hold {
  version: number;
  by: string;
  comment: string;
  until: string;
}

const holdPath = `${recordsPath}/hold.json`;

const format: RecordFormat<Hold> = {
  version: 1,
  isWhole: ({ by, until }) => typeof by === "string" && !Number.isNaN(Date.parse(until ?? "")),
  remedy: "run `typepawn fleet unlock --force`",
};

export async function holdOn(survey: Survey): Promise<Hold | undefined> {
  const hold = await readRecord(survey, holdPath, format);
  return hold && Date.parse(hold.until) > Date.now() ? hold : undefined;
}

export function describeHold({ by, comment, until }: Hold): string {
  return `locked by ${by} until ${until.slice(0, 16).replace("T", " ")} UTC${comment ? `: ${comment}` : ""}`;
}

export const isHolder = ({ by }: Hold, person: string | undefined): boolean =>
  by.toLowerCase() === person?.toLowerCase();

/** Refuses anyone but the holder. */
export async function checkHold(survey: Survey, person: string | undefined): Promise<void> {
  const hold = await holdOn(survey);
  if (hold && !isHolder(hold, person)) throw new Error(`it is ${describeHold(hold)}`);
}

export async function saveHold(site: Site, terms: Omit<Hold, "version">): Promise<Hold> {
  const hold = { version: format.version, ...terms };
  await saveRecord(site, holdPath, hold);
  return hold;
}

export async function removeHold(site: Site): Promise<void> {
  await site.removePartial(holdPath);
  await site.remove(holdPath);
}
