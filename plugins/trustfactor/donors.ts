import { GetUserAdmin, GetUserFlagBits, MAX_NAME_LENGTH } from "typepawn/sourcemod";
import type { Player } from "typepawn/std";
import { donors } from "./settings";

export function isDonor(player: Player): boolean {
  if (!player.isAdmin) return false;
  if ((GetUserFlagBits(player.index) & donors.flags) !== 0) return true;
  if (donors.group === "") return false;
  const admin = GetUserAdmin(player.index);
  const name = { value: "" };
  for (let position = 0; position < admin.GroupCount; position++) {
    admin.GetGroup(position, name, MAX_NAME_LENGTH);
    if (name.value === donors.group) return true;
  }
  return false;
}
