// The target patterns that left4dhooks adds, but for those that pick at random or by a survivor's model.
import type { Client } from "../../core/client.ts";
import type { Server } from "../../core/server.ts";
import { Targeting } from "../../core/targeting.ts";
import type { Entity } from "../../natives/entities/entity.ts";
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
const spawned: Test = (_, body) => body.number("m_isGhost") === 0;

function ofClass(zombieClass: ZombieClass): Test {
  return (_, body) => body.number("m_zombieClass") === zombieClass;
}

const groups: readonly [patterns: string, name: string, ...tests: Test[]][] = [
  ["@s @surv @survivors", "Survivors", survivor],
  ["@sa @surva @survivorsalive", "Survivors Alive", survivor, alive],
  ["@is @incappedsurvivors", "Incapped Survivors", survivor, alive, down],
  ["@sp", "Survivor players", survivor, human],
  ["@sb @survivorbots", "Survivor bots", survivor, bot],
  ["@isp", "Incapped survivor players", survivor, human, down],
  ["@isb", "Incapped survivor bots", survivor, bot, down],
  ["@deads", "Dead survivors", survivor, dead],
  ["@deadsp", "Dead survivor players", survivor, dead, human],
  ["@deadsb", "Dead survivor bots", survivor, dead, bot],
  ["@i @infe @infected", "Infected", infected, spawned],
  ["@ia @infea @infectedalive", "Infected Alive", infected, alive, spawned],
  ["@sip", "Infected players", infected, human],
  ["@ib @infectedbots", "Infected bots", infected, bot],
  ["@deadsi", "Dead infected", infected, dead],
  ["@deadsip", "Dead infected players", infected, dead, human],
  ["@deadsib", "Dead infected bots", infected, dead, bot],
  ["@smokers", "Smokers", infected, ofClass(ZombieClass.Smoker)],
  ["@boomers", "Boomers", infected, ofClass(ZombieClass.Boomer)],
  ["@hunters", "Hunters", infected, ofClass(ZombieClass.Hunter)],
  ["@spitters", "Spitters", infected, ofClass(ZombieClass.Spitter)],
  ["@jockeys", "Jockeys", infected, ofClass(ZombieClass.Jockey)],
  ["@chargers", "Chargers", infected, ofClass(ZombieClass.Charger)],
  ["@t @tank @tanks", "Tanks", infected, ofClass(ZombieClass.Tank)],
];

export function installTargets(server: Server): void {
  server.use(Targeting).customFilters.add((pattern) => {
    const group = groups.find(([patterns]) => patterns.split(" ").includes(pattern));
    if (!group) return undefined;
    const [, name, ...tests] = group;
    const world = server.use(World);
    const clients = server.clients.inGame.filter((client) => tests.every((test) => test(client, world.body(client))));
    return { clients, name, isPhrase: false };
  });
}
