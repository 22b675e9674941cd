import { collect } from "../../../codegen/runtime/collector";
import { benchmark } from "./harness";

const bans = new Map<number, { name: string; tags: string[] }>();
for (let account = 0; account < 100; account++) bans.set(account, { name: `Player ${account}`, tags: ["cheating"] });

benchmark((turns) => {
  for (let turn = 0; turn < turns; turn++) collect();
  return bans.size;
});
