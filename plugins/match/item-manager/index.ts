import { plugin } from "typepawn/sourcemod";
import "./commands";
import "./must-exist";
import "./rounds";

plugin({
  name: "Item Manager",
  description: "Limits the items of a Left 4 Dead 2 map, and gives both teams the same ones",
  version: "0.1.0",
  optional: ["l4d2_saferoom_detect"],
  folder: "optional",
  heapKilobytes: 1024,
  stackKilobytes: 48,
});
