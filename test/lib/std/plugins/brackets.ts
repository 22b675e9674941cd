import { plugin } from "typepawn/sourcemod";
import { adminMenuCategory, adminMenuItem, Panel, playerCommand, showMenu } from "typepawn/std";

plugin({ name: "Brackets", optional: ["adminmenu", "TopMenus"] });

const panel = new Panel();

adminMenuCategory({ name: "Cup", label: "[EU] Cup" });
adminMenuItem({ name: "cup_start", category: "Cup", label: "Start", select: (admin) => admin.tell("Started") });

playerCommand("sm_menu", {}, (player) => showMenu(player, { title: player.name, items: [{ label: "[a]" }] }));
playerCommand("sm_panel", {}, (player) => {
  panel.setLines([player.name, "[b]"]);
  panel.show(player);
});
