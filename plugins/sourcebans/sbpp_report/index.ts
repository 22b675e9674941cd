import { plugin } from "typepawn/sourcemod";
import { publishVersion } from "../common/version";
import "./reporting";
import "./reviewing";

plugin({
  name: "SourceBans++ Report Plugin",
  description: "Lets players report each other to the admins and the web panel",
  version: "0.1.0",
  heapKilobytes: 512,
  stackKilobytes: 64,
});

publishVersion("sbpp_report_version");
