export enum AdminFlag {
  Generic = 1,
  Root = 14,
}

/** The letter and the name of each flag, in the order of their bits. */
export const FLAG_LETTERS = "abcdefghijklmnzopqrst";
// prettier-ignore
export const FLAG_NAMES = [
  "reservation", "generic", "kick", "ban", "unban", "slay", "changemap", "cvars", "config", "chat", "vote", "password",
  "rcon", "cheats", "root", "custom1", "custom2", "custom3", "custom4", "custom5", "custom6",
];
export const ROOT = 1 << AdminFlag.Root;

export enum OverrideType {
  Command = 1,
  CommandGroup = 2,
}

/** Values by the name of a command or of a group of commands. The first value given for a name stays. */
export class Overrides {
  private readonly values = new Map<string, number>();

  get(type: OverrideType, name: string): number | undefined {
    return this.values.get(`${type}${name}`);
  }

  add(type: OverrideType, name: string, value: number): void {
    if (type in OverrideType && this.get(type, name) === undefined) this.values.set(`${type}${name}`, value);
  }

  remove(type: OverrideType, name: string): void {
    this.values.delete(`${type}${name}`);
  }
}

export class Group {
  flags = 0;
  immunity = 0;
  readonly immuneFrom: Group[] = [];
  /** 1 allows, 0 denies. */
  readonly rules = new Overrides();

  constructor(
    readonly id: number,
    readonly name: string,
  ) {}
}

export class Admin {
  ownFlags = 0;
  /** Its own and its groups'. */
  flags = 0;
  immunity = 0;
  password: string | undefined;
  readonly groups: Group[] = [];

  constructor(
    readonly id: number,
    readonly name: string,
  ) {}

  has(flag: number): boolean {
    return (this.flags & ((1 << flag) | ROOT)) !== 0;
  }

  setFlags(bits: number, enabled: boolean): void {
    this.ownFlags = enabled ? this.ownFlags | bits : this.ownFlags & ~bits;
    this.flags = enabled ? this.flags | bits : this.flags & ~bits;
  }

  /** Takes the group's flags and immunity as they are now; later changes to the group do not reach it. */
  inherit(group: Group): boolean {
    if (this.groups.includes(group)) return false;
    this.groups.push(group);
    this.flags |= group.flags;
    this.immunity = Math.max(this.immunity >>> 0, group.immunity >>> 0) | 0;
    return true;
  }

  mayUse(command: string, flags: number): boolean {
    if (this.flags & ROOT) return true;
    for (const { rules } of this.groups) {
      const rule = rules.get(OverrideType.Command, command) ?? rules.get(OverrideType.CommandGroup, command);
      if (rule === 0 || rule === 1) return rule === 1;
    }
    return (this.flags & flags) === flags;
  }
}

/** The bits for a string of flag letters. */
export function parseFlags(letters: string): number {
  const stray = [...letters].find((letter) => !FLAG_LETTERS.includes(letter));
  if (stray !== undefined) throw new Error(`"${stray}" is not an admin flag; use the letters a to t, or z`);
  return [...letters].reduce((bits, letter) => bits | (1 << FLAG_LETTERS.indexOf(letter)), 0);
}
