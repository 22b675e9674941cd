// A plain list of Steam IDs or addresses.
import { isIPv4 } from "node:net";
import { parseTarget, toSteam2 } from "../network/identity.ts";
import { Ambiguous } from "../network/refusals.ts";
import { fitted } from "../network/text.ts";
import { fieldOf } from "./columns.ts";
import type { BanSource, ImportedBan, RowOptions } from "./imported-ban.ts";
import type { Problems } from "./problems.ts";
import { RoundingWatch } from "./rounding.ts";
import type { TextFile } from "./text-file.ts";

function splitLine(text: string): { words: string[]; comment: string } {
  // The slashes of a profile's link start no comment.
  const mark = /(?<!:)\/\/|#|```/.exec(text);
  const words = text.slice(0, mark?.index).split(/[\s,;]+/);
  return {
    words: words.map((word) => word.replace(/^"(.*)"$/, "$1")).filter(Boolean),
    comment: mark ? text.slice(mark.index + mark[0].length).trim() : "",
  };
}

function isHeading(words: string[]): boolean {
  return /^(steamId|ip)$/.test(fieldOf(words.join("")) ?? "");
}

/** Whether at least half of the lines hold nothing but IDs or addresses, and none heads a wider table. */
export function looksLikeList(start: string): boolean {
  const texts = start.split("\n", 200);
  if (texts.some((text) => text.split(/[,;\t|]/).filter(fieldOf).length > 1)) return false;
  const lines = texts.map((text) => splitLine(text).words).filter((words) => words.length > 0 && !isHeading(words));
  const listed = lines.filter((words) => words.every((word) => isIPv4(word) || toSteam2(word)));
  return listed.length > 0 && listed.length * 2 >= lines.length;
}

export class IdList {
  private readonly rounding = new RoundingWatch();
  private hasSaidLength = false;

  constructor(
    private readonly options: RowOptions,
    private readonly problems: Problems,
  ) {}

  ban(word: string, comment: string, line: number): ImportedBan {
    const target = parseTarget(word);
    this.rounding.add(word, line);
    if (!this.hasSaidLength && this.options.length === undefined)
      this.problems.note(line, "the list gives no lengths, so its bans are permanent; --length sets another");
    this.hasSaidLength = true;
    const reason = fitted(comment || "Imported from a list", "bans", "reason");
    return { line, ...target, barsAddress: !target.steamId, name: "", reason, seconds: this.options.length ?? 0 };
  }

  /** An ID with an address could be one ban that records the address, or two bans. */
  line(text: string, line: number): ImportedBan[] {
    const { words, comment } = splitLine(text);
    if (isHeading(words)) return [];
    const bans = words.map((word) => this.ban(word, comment, line));
    if (bans.every(({ barsAddress }) => barsAddress === bans[0].barsAddress)) return bans;
    throw new Ambiguous(
      "the address could be banned too, or only recorded: give it its own line, or head the columns steam_id,ip",
    );
  }

  finish(): void {
    this.rounding.check(this.problems);
  }
}

export async function* readIdList(file: TextFile, options: RowOptions): BanSource {
  const list = new IdList(options, file.problems);
  for await (const { first, lines } of file.lines())
    yield lines.flatMap(
      (text, index) => file.problems.attempt(first + index, () => list.line(text, first + index)) ?? [],
    );
  list.finish();
}
