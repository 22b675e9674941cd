// The part of SourceMod's admin menu plugin that other plugins see.
import { type Handle, OnAllPluginsLoaded, plugin, TopMenu, TopMenuPosition } from "typepawn/sourcemod";
import { playerCommand } from "typepawn/std";

plugin({ name: "Admin menu", libraries: ["adminmenu"] });

const menu = new TopMenu(() => {});

/** @broadcast */
export declare function OnAdminMenuReady(topmenu: Handle): void;

/** @native */
export function GetAdminTopMenu(): TopMenu {
  return menu;
}

OnAllPluginsLoaded(() => OnAdminMenuReady(menu));
playerCommand("sm_admin", {}, (player) => {
  menu.Display(player.index, TopMenuPosition.TopMenuPosition_Start);
});
