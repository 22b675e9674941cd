import { type ConfigSection, parseDecimal, readConfig, sourceModPath } from "typepawn/std";

export interface ZombieClass {
  readonly name: string;
  readonly health: number;
  readonly speed: float;
  /** How hard each point of damage pushes it back. */
  readonly knockback: float;
}

const KEYS = ["health", "speed", "knockback"];

function within(section: ConfigSection, key: string, least: float, most: float): float | undefined {
  const entry = section.all(key).at(-1) ?? { key, value: "", line: section.line };
  const value = parseDecimal(entry.value);
  if (value !== undefined && value >= least && value <= most) return value;
  section.complain(entry, `${section.name} needs a "${key}" from ${least} to ${most}, not "${entry.value}"`);
  return undefined;
}

function readClass(section: ConfigSection): ZombieClass[] {
  for (const entry of section.entries) {
    if (!KEYS.includes(entry.key.toLowerCase()))
      section.complain(entry, `"${entry.key}" is not one of ${KEYS.join(", ")}`);
  }
  const health = within(section, "health", 1, 50_000);
  const speed = within(section, "speed", 0.5, 3);
  const knockback = within(section, "knockback", 0, 20);
  if (health === undefined || speed === undefined || knockback === undefined) return [];
  return [{ name: section.name, health: Math.round(health), speed, knockback }];
}

/** A class with a mistake is logged with its line, and left out. */
export function readClasses(): ZombieClass[] {
  const path = sourceModPath("configs/zombies.cfg");
  const classes = readConfig(path).section("Zombies").sections.flatMap(readClass);
  if (classes.length === 0) throw new Error(`${path} has no class that can be used`);
  return classes;
}
