// The owner's commands.
import { adminCommand, type Caller, formatTime } from "typepawn/std";
import { adminsStatus } from "./admins/loading";
import { checksStatus } from "./checks/schedule";
import { reloadConfig } from "./config";
import { confirmMove, databaseStatus, objectionToStore } from "./database/connection";
import { identityStatus } from "./database/identity";
import { presentFaults } from "./faults";
import { deliveryFault, deliverNow } from "./outbox/delivery";
import { countRows, restoreSetAside, setAsideRows } from "./outbox/rows";
import { reply } from "./wording";

const LISTED = 10;

function outboxStatus(): string {
  const { waiting, setAside, inMemory } = countRows();
  const unsaved = inMemory > 0 ? `, ${inMemory} only in memory` : "";
  const held = waiting > 0 && deliveryFault.cause !== "" ? `; last error: ${deliveryFault.cause}` : "";
  return `${waiting} waiting, ${setAside} set aside${unsaved}${held}`;
}

function printStatus(caller: Caller): void {
  const lines = [
    `Database: ${databaseStatus()}`,
    `Server id: ${identityStatus()}`,
    `Admins: ${adminsStatus()}`,
    `Players: ${checksStatus()}`,
    `Outbox: ${outboxStatus()}`,
  ];
  for (const line of lines) caller.print(line);
  for (const { subject, write, error } of setAsideRows(LISTED)) {
    caller.print(`  ${formatTime("%Y-%m-%d %H:%M", write.time)} ${write.kind} (${subject}): ${error ?? ""}`);
  }
  for (const { consequence, cause } of presentFaults()) caller.print(`Fault: ${consequence}: ${cause}`);
}

const owner = { flag: "rcon", group: "sourcebans" } as const;

adminCommand("sb_status", { ...owner, description: "Shows the connection, the server id and the outbox" }, printStatus);

adminCommand("sb_reload", { ...owner, description: "Reads sourcebans.cfg again" }, (caller) => {
  reply(caller, reloadConfig() ?? "Read sourcebans.cfg.");
  const objection = objectionToStore();
  if (objection !== undefined) reply(caller, `No database is in use: ${objection}.`);
});

adminCommand(
  "sb_confirm_move",
  { ...owner, description: "Accepts the database that the configs now name" },
  (caller) => {
    reply(caller, confirmMove());
  },
);

adminCommand("sb_retry", { ...owner, description: "Sends the writes that were set aside again" }, (caller) => {
  reply(caller, `Writes put back in the outbox: ${restoreSetAside()}.`);
  deliverNow();
});
