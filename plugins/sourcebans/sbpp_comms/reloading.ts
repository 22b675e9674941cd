// Carries the blocks that the database does not hold over a reload of this plugin.
import { OnPluginEnd } from "typepawn/sourcemod";
import {
  ConfigSection,
  deleteFile,
  onPluginResume,
  onPluginStop,
  playerByUserId,
  readConfig,
  sourceModPath,
  writeConfig,
} from "typepawn/std";
import { BlockType, decodeSanctions, encodeSanctions } from "../common/standing";
import { withdraw } from "./enforce";
import { allHolds, type Hold, restoreHold } from "./held";

const FORMAT = "SourceComms holds 1";

const path = sourceModPath("data/sourcecomms-holds.txt");

function write(section: ConfigSection, { block, account, userId, standsIn }: Hold): void {
  section.add("account", `${account}`);
  section.add("userid", `${userId}`);
  section.add("standsIn", `${standsIn}`);
  section.add("gag", `${block.type === BlockType.Gag}`);
  section.add("recorded", `${block.recorded}`);
  section.add("block", encodeSanctions([block]));
}

function restore(section: ConfigSection): void {
  const account = section.int("account", 0);
  const userId = section.int("userid", 0);
  if (userId !== 0 && playerByUserId(userId)?.account !== account) return;
  const type = section.bool("gag", false) ? BlockType.Gag : BlockType.Mute;
  for (const sanction of decodeSanctions(section.text("block"))) {
    const block = { ...sanction, type, recorded: section.bool("recorded", false) };
    restoreHold({ block, account, userId, standsIn: section.bool("standsIn", false) });
  }
}

function logFailure(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    console.error(`Session and unstored blocks are lost over this reload: ${error.message}`);
  }
}

logFailure(() => readConfig(path).section(FORMAT).sections.forEach(restore));
deleteFile(path);

// Also when sbpp_main goes first, as in `sm plugins unload_all`. The mutes then stay, since it may only be reloading.
onPluginStop(() => {
  const root = new ConfigSection();
  const list = root.addSection(FORMAT);
  for (const hold of allHolds()) write(list.addSection("hold"), hold);
  if (list.sections.length > 0) logFailure(() => writeConfig(path, root));
});
onPluginResume(() => void deleteFile(path));
OnPluginEnd(withdraw);
