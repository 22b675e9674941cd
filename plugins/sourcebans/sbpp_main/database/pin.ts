// The record of where this folder's bans are kept. `typepawn doctor` reads it too.
import { ConfigSection, FileError, fileExists, readConfigUpToSlip, sourceModPath, writeConfig } from "typepawn/std";
import { Fault } from "../faults";

export interface Store {
  /** Such as `database bans at db.example:3306`. */
  place: string;
  prefix: string;
}

/** Not in the outbox, which may be lost, and not in `configs`, which gets unpacked over. */
const file = sourceModPath("data/sourcebans-store.cfg");

const pinFault = new Fault("A change of database may go unnoticed after a restart");

let last: Store | undefined = undefined;
let isSaved = true;

export function describeStore({ place, prefix }: Store): string {
  return `${place}, prefix ${prefix}`;
}

export function isSameStore(a: Store | undefined, b: Store): boolean {
  return a !== undefined && a.place === b.place && a.prefix === b.prefix;
}

/** Undefined until a database has been used. It is read each time, since another server in this folder may move it. */
export function pinnedStore(): Store | undefined {
  if (!isSaved) return last;
  const { root, slip } = readConfigUpToSlip(file);
  if (slip !== undefined) pinFault.report(slip);
  const section = root.section("Store");
  if (section.has("place") && section.has("prefix"))
    last = { place: section.text("place"), prefix: section.text("prefix") };
  return last;
}

export function pinStore(store: Store): void {
  const root = new ConfigSection();
  const section = root.addSection("Store");
  section.add("place", store.place);
  section.add("prefix", store.prefix);
  if (isSameStore(pinnedStore(), store) && pinFault.cause === "" && fileExists(file)) return;
  last = store;
  isSaved = false;
  try {
    writeConfig(file, root);
    isSaved = true;
    pinFault.clear();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    pinFault.report(error.message);
  }
}
