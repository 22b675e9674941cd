// Team Fortress 2: brings back older versions of two weapons. Each version has a cvar, which works at once.
import { DMG_CRIT, plugin } from "typepawn/sourcemod";
import { activeWeapon, bodyOf, boolCvar, onEvent, onHit, onPlayerJoin } from "typepawn/std";

plugin({ name: "Weapon reverts" });

const AMBASSADOR = 61;
const POWERJACK = 214;
/** The old Powerjack gave 75 health for a kill, of which the game still gives 25. */
const LOST_HEALING = 50;

const farHeadshots = boolCvar("sm_revert_ambassador", true, { description: "Ambassador: headshots crit at any range" });
const bigHeal = boolCvar("sm_revert_powerjack_heal", true, { description: "Powerjack: 75 health for a kill" });
const overheal = boolCvar("sm_revert_powerjack_overheal", false, {
  description: "Powerjack: that healing can overheal",
});

onPlayerJoin((victim) => {
  onHit(victim, (damage) => {
    const shooter = damage.attacker?.player;
    if (!farHeadshots.value || !damage.isHeadshot || shooter === undefined) return;
    if (activeWeapon(shooter)?.int("m_iItemDefinitionIndex") === AMBASSADOR) damage.type |= DMG_CRIT;
  });
});

onEvent("player_death", (event) => {
  const killer = event.player("attacker");
  if (!bigHeal.value || event.int("weapon_def_index") !== POWERJACK || killer === undefined || !killer.alive) return;
  const body = bodyOf(killer)!;
  const most = Math.trunc(body.int("m_iMaxHealth") * (overheal.value ? 1.5 : 1.0));
  if (body.health < most) body.health = Math.min(body.health + LOST_HEALING, most);
});
