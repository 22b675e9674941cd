import { argument, CommandLine, parsed, serverCommand } from "typepawn/std";
import { addRule } from "./add-rule";
import { itemName, notALimit, parseLimit, readWord } from "./arguments";
import { hasItem, itemNamed, saveItem } from "./items";
import { createLimitCvars } from "./limit-cvars";
import { reportLines } from "./report";
import { latestTallies } from "./rounds";

const limit = parsed(parseLimit, notALimit);
const cvarWord = argument(readWord);

serverCommand(
  "uim_limit",
  {
    description: "Caps an item in the start saferoom, the map and the end saferoom; -1 is no limit",
    args: { item: itemName, start: limit, map: limit, end: limit },
  },
  (_caller, { item, start, map, end }) => saveItem({ ...itemNamed(item), limits: [start, map, end] }),
);

serverCommand(
  "uim_limit_createcvar",
  {
    description: "Creates the cvars s_<start>, m_<map> and e_<end> for an item's limits; @ skips one",
    args: { item: itemName, start: cvarWord, map: cvarWord, end: cvarWord },
  },
  (_caller, { item, start, map, end }) => createLimitCvars(item, [start, map, end]),
);

serverCommand(
  "uim_addrule",
  {
    description: "Adds a ban, keyvalue or specifier rule for an item",
    args: {
      kind: { read: (line) => line.word().toLowerCase(), usage: () => "<ban|keyvalue|specifier>" },
      rule: { read: (line) => line.remainder(), usage: () => "<item> ..." },
    },
  },
  (caller, { kind, rule }) => addRule(kind, new CommandLine(caller, rule)),
);

serverCommand(
  "uim_clearbanranges",
  { description: "Drops an item's ban ranges", args: { item: itemName } },
  (caller, { item }) => {
    if (hasItem(item)) saveItem({ ...itemNamed(item), bans: [] });
    else caller.reply(`[SM] There are no rules for ${item}.`);
  },
);

serverCommand("uim_report", { description: "Prints what was kept and removed this round" }, (caller) => {
  for (const line of reportLines(latestTallies())) caller.print(line);
});
