import { plugin } from "typepawn/sourcemod";
import { publishVersion } from "../common/version";
import "./admins/loading";
import "./bans/basebans";
import "./bans/commands";
import "./checks/schedule";
import "./outbox/old-queues";
import "./upkeep";

plugin({
  name: "SourceBans++: Main Plugin",
  description: "Bans and admins shared by any number of servers",
  version: "0.1.0",
  libraries: ["sourcebans++"],
  include: "sourcebanspp",
  optional: ["adminmenu", "TopMenus"],
  heapKilobytes: 1024,
  stackKilobytes: 64,
});

publishVersion("sb_version");

export * from "./forwards";
export * from "./natives";
export * from "./link-natives";
