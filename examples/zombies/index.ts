// Counter-Strike: one player turns into a zombie, and whoever a zombie knifes turns too.
import {
  CS_SLOT_GRENADE,
  CS_SLOT_PRIMARY,
  CS_SLOT_SECONDARY,
  CS_SwitchTeam,
  CS_TEAM_CT,
  CS_TEAM_T,
  CS_TerminateRound,
  CSRoundEndReason,
  plugin,
} from "typepawn/sourcemod";
import {
  beforePickUp,
  bodyOf,
  choose,
  type Damage,
  emptySlot,
  floatCvar,
  inTeamColour,
  mapTimer,
  markup,
  onDamage,
  onEvent,
  onPlayerJoin,
  type Player,
  playerCommand,
  players,
  PlayerSet,
  tellAll,
  textCookie,
} from "typepawn/std";
import { readClasses, type ZombieClass } from "./classes";

plugin({ name: "Zombies" });

const classes = readClasses();
const chosenClass = textCookie("zombie_class", classes[0].name);
const delay = floatCvar("sm_zombies_delay", 20, { description: "Seconds until the first zombie", min: 1 });
const zombies = new PlayerSet();
const outbreak = mapTimer();

function classOf(player: Player): ZombieClass {
  return classes.find(({ name }) => name === chosenClass.get(player)) ?? classes[0];
}

function survivors(): Player[] {
  return players().filter((player) => player.alive && !zombies.has(player));
}

function infect(player: Player): void {
  const { name, health, speed } = classOf(player);
  const body = bodyOf(player)!;
  zombies.add(player);
  CS_SwitchTeam(player.index, CS_TEAM_T);
  for (const slot of [CS_SLOT_PRIMARY, CS_SLOT_SECONDARY, CS_SLOT_GRENADE]) emptySlot(player, slot);
  body.health = health;
  body.setFloat("m_flLaggedMovementValue", speed);
  tellAll(markup`${inTeamColour(player)} is now a {green}${name}{default}.`);
  if (survivors().length === 0) CS_TerminateRound(5, CSRoundEndReason.CSRoundEnd_TerroristWin);
}

function breakOut(): void {
  const everyone = survivors();
  if (everyone.length < 2) return outbreak.after(delay.value, breakOut);
  const first = everyone[Math.floor(Math.random() * everyone.length)];
  for (const player of everyone) if (player !== first) CS_SwitchTeam(player.index, CS_TEAM_CT);
  infect(first);
}

function fight(victim: Player, attacker: Player, damage: Damage): void {
  if (zombies.has(attacker) === zombies.has(victim)) return damage.block();
  if (zombies.has(attacker)) {
    damage.block();
    return infect(victim);
  }
  const body = bodyOf(victim)!;
  const away = body.origin.minus(bodyOf(attacker)!.origin).normalized();
  body.velocity = body.velocity.plus(away.times(damage.amount * classOf(victim).knockback));
}

onPlayerJoin((player) => {
  beforePickUp(player, (weapon) => (zombies.has(player) && weapon.classname !== "weapon_knife" ? "block" : "allow"));
  onDamage(player, (damage) => {
    const attacker = damage.attacker?.player;
    if (attacker !== undefined && attacker !== player) fight(player, attacker, damage);
  });
});

onEvent("round_start", () => outbreak.after(delay.value, breakOut));

// Players spawn, and get their pistols, before the next round starts.
onEvent("round_end", () => {
  outbreak.stop();
  zombies.clear();
});

playerCommand("sm_zclass", { description: "Chooses your zombie class" }, async (player) => {
  const choices = classes.map(({ name, health }) => ({ label: `${name} (${health} HP)`, value: name }));
  const name = await choose(player, "Zombie class", choices);
  if (name !== undefined) chosenClass.set(player, name);
});
