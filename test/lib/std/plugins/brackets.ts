import { plugin } from "typepawn/sourcemod";
import { Panel, playerCommand, showMenu } from "typepawn/std";

plugin({ name: "Brackets" });

const panel = new Panel();

playerCommand("sm_menu", {}, (player) => showMenu(player, { title: player.name, items: [{ label: "[a]" }] }));
playerCommand("sm_panel", {}, (player) => {
  panel.setLines([player.name, "[b]"]);
  panel.show(player);
});
