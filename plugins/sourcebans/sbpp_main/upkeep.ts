// The owner's commands.
import { adminCommand, type Caller, formatTime } from "typepawn/std";
import { adminsStatus } from "./admins/loading";
import { checksStatus } from "./checks/schedule";
import { reloadConfig } from "./config";
import { databaseStatus } from "./database/connection";
import { identityStatus } from "./database/identity";
import { storeFault } from "./local-store";
import { deliveryFault, deliverNow } from "./outbox/delivery";
import { countRows, restoreSetAside, setAsideRows } from "./outbox/rows";
import { reply } from "./wording";

const LISTED = 10;

function outboxStatus(): string {
  const counts = countRows();
  if (counts === undefined) return `cannot be read: ${storeFault.cause}`;
  const held = counts.waiting > 0 && deliveryFault.cause !== "" ? `; last error: ${deliveryFault.cause}` : "";
  return `${counts.waiting} waiting, ${counts.setAside} set aside${held}`;
}

function printStatus(caller: Caller): void {
  caller.print(`Database: ${databaseStatus()}`);
  caller.print(`Server id: ${identityStatus()}`);
  caller.print(`Admins: ${adminsStatus()}`);
  caller.print(`Players: ${checksStatus()}`);
  caller.print(`Outbox: ${outboxStatus()}`);
  for (const { subject, kind, time, error } of setAsideRows(LISTED)) {
    caller.print(`  ${formatTime("%Y-%m-%d %H:%M", time)} ${kind} (${subject}): ${error}`);
  }
}

const owner = { flag: "rcon", group: "sourcebans" } as const;

adminCommand("sb_status", { ...owner, description: "Shows the connection, the server id and the outbox" }, printStatus);

adminCommand("sb_reload", { ...owner, description: "Reads sourcebans.cfg again" }, (caller) => {
  reply(caller, reloadConfig() ?? "Read sourcebans.cfg.");
});

adminCommand("sb_retry", { ...owner, description: "Sends the writes that were set aside again" }, (caller) => {
  reply(caller, `Writes put back in the outbox: ${restoreSetAside()}.`);
  deliverNow();
});
