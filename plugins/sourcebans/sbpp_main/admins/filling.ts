// Puts a roster's admins into SourceMod's cache. A long list takes many frames, in which each player's own go first.
import { connectedPlayers, onPlayerAuthorized, type Player, steam2 } from "typepawn/std";
import { addAdmin, type AdminEntry } from "../../common/admin-cache";
import { hasTime, inLaterTurn, nextTurn } from "../pace";
import type { PackedList } from "./packed-list";

const MOST_AT_ONCE = 80;

/** Stays set if an error ends the filling, so that no player goes without their rights. */
let unfinished: PackedList<AdminEntry> | undefined = undefined;
let latestFilling = 0;

function add(admin: AdminEntry): void {
  addAdmin(admin);
}

function addOwn({ account }: Player): void {
  if (account !== 0 && unfinished !== undefined && unfinished.length > 0) unfinished.forEachWith(steam2(account), add);
}

async function addInTurns(admins: PackedList<AdminEntry>, filling: number): Promise<void> {
  for (let index = 0; filling === latestFilling && index < admins.length; index++) {
    add(admins.at(index));
    if (!hasTime()) await nextTurn();
  }
  if (filling === latestFilling) unfinished = undefined;
}

/** `onFailure` is for an error in a later frame. */
export function fillAdmins(admins: PackedList<AdminEntry>, onFailure: () => void): void {
  const filling = ++latestFilling;
  unfinished = admins;
  if (admins.length > MOST_AT_ONCE) {
    for (const player of connectedPlayers()) addOwn(player);
    inLaterTurn(() => void addInTurns(admins, filling).catch(onFailure));
  } else {
    admins.forEach(add);
    unfinished = undefined;
  }
}

// SourceMod looks for a player's rights only after this.
onPlayerAuthorized(addOwn);
