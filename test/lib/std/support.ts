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
