// The target patterns that left4dhooks adds.
import type { Client } from "../../core/client.ts";
import type { Server } from "../../core/server.ts";
import { Targeting } from "../../core/targeting.ts";
import type { Entity } from "../../natives/entities/entity.ts";
import { Dice } from "./items.ts";
import { Team, ZombieClass } from "./teams.ts";
import { World } from "./world.ts";

type Test = (client: Client, body: Entity) => boolean;

const survivor: Test = ({ team }) => team === Team.Survivors;
const infected: Test = ({ team }) => team === Team.Infected;
const alive: Test = (client) => client.alive;
const dead: Test = (client) => !client.alive;
const bot: Test = (client) => client.bot;
const human: Test = (client) => !client.bot;
const down: Test = (_, body) => body.number("m_isIncapacitated") !== 0;
const thirdStrike: Test = (_, body) => body.number("m_bIsOnThirdStrike") !== 0;
const spawned: Test = (_, body) => body.number("m_isGhost") === 0;

function ofClass(zombieClass: ZombieClass): Test {
  return (_, body) => body.number("m_zombieClass") === zombieClass;
}

/** A survivor is known by the model, not by `m_survivorCharacter`. */
function wearing(model: string): Test {
  return (_, body) => body.text("m_ModelName") === `models/survivors/survivor_${model}.mdl`;
}

type Group = readonly [patterns: string, name: string, ...tests: Test[]];

const groups: readonly Group[] = [
  ["@s @surv @survivors", "Survivors", survivor],
  ["@sa @surva @survivorsalive", "Survivors Alive", survivor, alive],
  ["@is @incappedsurvivors", "Incapped Survivors", survivor, alive, down],
  ["@sp", "Survivors players (no bots)", survivor, human],
  ["@sb @survivorbots", "Survivors players (bots only)", survivor, bot],
  ["@isp", "Incapped Survivor Only Players", survivor, human, down],
  ["@isb", "Incapped Survivor Only Bots", survivor, bot, down],
  ["@deads", "Dead Survivors (all, bots)", survivor, dead],
  ["@deadsp", "Dead Survivors players (no bots)", survivor, dead, human],
  ["@deadsb", "Dead Survivors bots (no players)", survivor, dead, bot],
  ["@bw @blackwhite", "Black and White survivors on third strike", survivor, alive, thirdStrike],
  ["@nick", "Nick", survivor, wearing("gambler")],
  ["@rochelle", "Rochelle", survivor, wearing("producer")],
  ["@coach", "Coach", survivor, wearing("coach")],
  ["@ellis", "Ellis", survivor, wearing("mechanic")],
  ["@bill", "Bill", survivor, wearing("namvet")],
  ["@zoey", "Zoey", survivor, wearing("teenangst")],
  ["@francis", "Francis", survivor, wearing("biker")],
  ["@louis", "Louis", survivor, wearing("manager")],
  ["@i @infe @infected", "Infected", infected, spawned],
  ["@ia @infea @infectedalive", "Infected Alive", infected, alive, spawned],
  ["@sip", "Special Infected players (no bots)", infected, human],
  ["@ib @infectedbots", "Infected players (bots only)", infected, bot],
  ["@deadsi", "Dead Special Infected (all, bots)", infected, dead],
  ["@deadsip", "Dead Special Infected players (no bots)", infected, dead, human],
  ["@deadsib", "Dead Special Infected bots (no players)", infected, dead, bot],
  ["@smokers", "Smokers", infected, ofClass(ZombieClass.Smoker)],
  ["@boomers", "Boomers", infected, ofClass(ZombieClass.Boomer)],
  ["@hunters", "Hunters", infected, ofClass(ZombieClass.Hunter)],
  ["@spitters", "Spitters", infected, ofClass(ZombieClass.Spitter)],
  ["@jockeys", "Jockeys", infected, ofClass(ZombieClass.Jockey)],
  ["@chargers", "Chargers", infected, ofClass(ZombieClass.Charger)],
  ["@t @tank @tanks", "Tanks", infected, ofClass(ZombieClass.Tank)],
];

/** Each of these stands for one of its members. */
const lotteries: readonly Group[] = [
  ["@rs @randomsurvivor", "Random Survivors", survivor],
  ["@ris @randomincappedsurvivor", "Random Incapped Survivors", survivor, alive, down],
  ["@rsb @rsurvivorbot", "Random Survivor Bot", survivor, alive, bot],
  ["@risb @rincappedsurvivorbot", "Random Incapped Survivor Bot", survivor, alive, bot, down],
  ["@ri @randominfected", "Random Infected", infected],
  ["@rib @rinfectedbot", "Random Infected Bot", infected, alive, bot],
  ["@rt @randomtank", "Random Tank", infected, alive, ofClass(ZombieClass.Tank)],
  ["@rtb @rtankbot", "Random Tank Bot", infected, alive, bot, ofClass(ZombieClass.Tank)],
];

export function installTargets(server: Server): void {
  // Not the director's, whose choices must not depend on what admins type.
  const dice = new Dice();
  server.use(Targeting).customFilters.add((pattern) => {
    const group = [...groups, ...lotteries].find(([patterns]) => patterns.split(" ").includes(pattern));
    if (!group) return undefined;
    const [, name, ...tests] = group;
    const world = server.use(World);
    const members = server.clients.inGame.filter((client) => tests.every((test) => test(client, world.body(client))));
    const isDrawn = lotteries.includes(group) && members.length > 0;
    return { clients: isDrawn ? [members[dice.below(members.length)]] : members, name, isPhrase: false };
  });
}
