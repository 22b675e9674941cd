import { plugin } from "typepawn/sourcemod";
import { publishVersion } from "../common/version";
import "./sleuth";

plugin({
  name: "SourceBans++: SourceSleuth",
  description: "Acts on other accounts that join from the address of a banned one",
  version: "0.1.0",
  heapKilobytes: 192,
  stackKilobytes: 32,
});

publishVersion("sm_sourcesleuth_version");
