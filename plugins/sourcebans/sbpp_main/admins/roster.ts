import type { AdminEntry, GroupEntry, GroupRule } from "../../common/admin-cache";
import { type RecordReader, RecordWriter } from "../../common/records";
import { PackedList } from "./packed-list";

/** The flags that a command, or a group of commands, needs in place of its own. */
export interface Override {
  isGroup: boolean;
  name: string;
  flags: string;
}

function encodeGroup({ name, flags, immunity, rules }: GroupEntry): string {
  const writer = new RecordWriter().text(name).text(flags).int(immunity);
  return writer.list(rules, (each, { command, allow }) => void each.text(command).int(allow ? 1 : 0)).finish();
}

function readGroup(reader: RecordReader): GroupEntry {
  return {
    name: reader.text(),
    flags: reader.text(),
    immunity: reader.int(),
    rules: reader.list((each): GroupRule => ({ command: each.text(), allow: each.int() === 1 })),
  };
}

function encodeAdmin({ name, identity, flags, group, password, immunity }: AdminEntry): string {
  return new RecordWriter().text(name).text(identity).text(flags).text(group).text(password).int(immunity).finish();
}

function readAdmin(reader: RecordReader): AdminEntry {
  return {
    name: reader.text(),
    identity: reader.text(),
    flags: reader.text(),
    group: reader.text(),
    password: reader.text(),
    immunity: reader.int(),
  };
}

function sameOverride(a: Override, b: Override): boolean {
  return a.isGroup === b.isGroup && a.name === b.name && a.flags === b.flags;
}

/** The admins, groups and overrides of this server. Close it after use. */
export class Roster {
  overrides: Override[] = [];
  readonly groups = new PackedList<GroupEntry>(encodeGroup, readGroup);
  readonly admins = new PackedList<AdminEntry>(encodeAdmin, readAdmin);
  /** The limit that the database is past, if any. There are then no admins and no groups. */
  excess = "";

  async equals(other: Roster): Promise<boolean> {
    return (
      this.overrides.length === other.overrides.length &&
      this.overrides.every((each, index) => sameOverride(each, other.overrides[index])) &&
      (await this.groups.equals(other.groups)) &&
      (await this.admins.equals(other.admins))
    );
  }

  close(): void {
    this.groups.clear();
    this.admins.clear();
  }
}
