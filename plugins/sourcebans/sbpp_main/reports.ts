import { Caller, type Player, playerByUserId } from "typepawn/std";
import type { Person } from "../common/people";
import { newWrite } from "../common/writes";
import { SBPP_OnReportPlayer } from "./forwards";
import { send } from "./outbox/outbox";
import { whenStored } from "./outbox/outcomes";

/** Gives the ticket. `target` is the person's connection, if they are still here. */
export function fileReport(reporter: Player, person: Person, target: Player | undefined, reason: string): number {
  const ticket = send([newWrite("report", new Caller(reporter), person, reason)]);
  if (target === undefined) return ticket;
  whenStored(ticket, () => {
    // A user id, unlike a `Player`, lasts through a change of map.
    const from = playerByUserId(reporter.userId);
    const about = playerByUserId(target.userId);
    if (from !== undefined && about !== undefined) SBPP_OnReportPlayer(from.index, about.index, reason);
  });
  return ticket;
}
