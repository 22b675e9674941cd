// SourceMod's basebans has the same commands and the same item in the admin menu, so this plugin takes its place.
import { OnConfigsExecuted } from "typepawn/sourcemod";
import { adminMenuItem, after, fileExists, log, moveFile, returnToAdminMenu } from "typepawn/std";
import { runServerCommand, sourceModPath } from "typepawn/std";
import { logFault } from "../faults";
import { phrases } from "../phrases";
import { pickPlayer } from "./menus";

const basebans = sourceModPath("plugins/basebans.smx");
let hasMenuItem = false;

function addMenuItem(): void {
  if (hasMenuItem) return;
  hasMenuItem = true;
  adminMenuItem({
    name: "sm_ban",
    category: "PlayerCommands",
    label: phrases.menuBan(),
    flag: "ban",
    select: (admin) => pickPlayer(admin, () => returnToAdminMenu(admin)),
  });
}

if (!fileExists(basebans)) addMenuItem();

OnConfigsExecuted(() => {
  if (!fileExists(basebans)) return;
  runServerCommand("sm", "plugins", "unload", "basebans");
  if (moveFile(basebans, sourceModPath("plugins/disabled/basebans.smx")))
    log("Moved basebans.smx to plugins/disabled.");
  else logFault("basebans.smx could not be moved to plugins/disabled; please move it.");
  // The item's name is free only once the unload has run.
  after(0.1, addMenuItem);
});
