import { readFileSync } from "node:fs";
import { compiled } from "../../support/compile.ts";

export const fixture = (name: string) => compiled(`test/lib/std/plugins/${name}.ts`);

/** The phrases of the `report` command of the `data` fixture. */
export const reportPhrases = `"Phrases"
{
  "team"
  {
    "en" "{green}Reds"
  }
  "report"
  {
    "#format" "{1:s},{2:s},{3:d},{4:.1f}"
    "en" "{4} {3} {2} {1}"
  }
  "pair"
  {
    "#format" "{1:d},{2:s}"
    "en" "{2}: {1}"
  }
}
`;

/** The phrase file of the `wiring` fixture, and what its `forms` command prints with or without it. */
export const formsFile = readFileSync(new URL("plugins/translations/forms.phrases.txt", import.meta.url), "utf8");
export const forms = [
  "100% sure",
  "%s {2} {green}: 007 at 2.5%",
  "100% sure: 1073741824 at -1.0%",
  "only Ana",
  "-3 of Ana",
  "1 2 3 go",
  "a b c",
].join("\n");

export const flagBits = Array.from({ length: 21 }, (_, bit) => 1 << bit).join();

/** What its `nest` command prints. */
export const nestedEvents = "before 3\nhurt 3\nbefore 1\nbefore 2\nhurt 2\nhurt 1";
