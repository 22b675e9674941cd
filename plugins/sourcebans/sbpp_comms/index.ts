import { plugin } from "typepawn/sourcemod";
import { publishVersion } from "../common/version";
import "./commands";
import "./from-outside";
import "./reloading";

plugin({
  name: "SourceBans++: SourceComms",
  description: "Mutes and gags that follow a player to every server",
  version: "0.1.0",
  libraries: ["sourcecomms++"],
  include: "sourcecomms",
  optional: ["basecomm", "SDKTools", "adminmenu", "TopMenus"],
  heapKilobytes: 512,
  stackKilobytes: 64,
});

publishVersion("sourcecomms_version");

export * from "./forwards";
export * from "./natives";
