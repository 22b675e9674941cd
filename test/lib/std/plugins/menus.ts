import { plugin } from "typepawn/sourcemod";
import {
  adminMenuCategory,
  adminMenuItem,
  choose,
  hasMenuOpen,
  humans,
  markup,
  Panel,
  playerCommand,
  returnToAdminMenu,
  showMenu,
} from "typepawn/std";

plugin({ name: "Menus", optional: ["adminmenu", "TopMenus"] });

adminMenuCategory({ name: "fun", label: "Fun" });
adminMenuItem({
  name: "fruit",
  category: "fun",
  label: markup`{green}Fruit`,
  flag: "slay",
  select: (admin) =>
    showMenu(admin, {
      title: "100%s fruit",
      items: [{ label: "Apple", select: () => admin.tell("apple") }, { label: "Sold out" }],
      back: () => returnToAdminMenu(admin),
      cancel: () => admin.tell("cancelled"),
    }),
});

playerCommand("sm_pick", {}, async (player) => {
  const others = humans().filter((other) => other !== player);
  const choices = others.map((other) => ({ label: other.name, value: other }));
  const picked = await choose(player, "Who?", choices);
  console.log(`picked ${picked?.name} ${picked?.connected}`);
});

const panel = new Panel();
playerCommand("sm_board", {}, (player) => {
  panel.setLines(["Top", "", "é".repeat(300), "never shown"]);
  if (!hasMenuOpen(player)) panel.show(player);
});
