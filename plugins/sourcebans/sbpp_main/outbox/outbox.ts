// Every change to the shared database starts here, and is in the outbox before anyone hears that it is done.
import { playerByAccount } from "typepawn/std";
import { realAddress } from "../../common/people";
import type { Write } from "../../common/writes";
import { republish } from "../checks/standing";
import { serverId, serverIp } from "../database/identity";
import { accountOf } from "../subjects";
import { deliverNew } from "./delivery";
import { saveWrites } from "./saving";

/** Gives the last write's ticket, or 0 if there are none. */
export function send(writes: Write[]): number {
  if (writes.length === 0) return 0;
  for (const write of writes) {
    write.byIp = write.byName === "" && write.byIp === "" ? serverIp() : realAddress(write.byIp);
    if (write.serverId < 0 && serverId() !== 0) write.serverId = serverId();
  }
  const ticket = saveWrites(writes);
  deliverNew(ticket - writes.length + 1, ticket, writes[0].kind === "refusal");
  if (writes[0].kind === "block" || writes[0].kind === "unblock") republish(playerByAccount(accountOf(writes[0])));
  return ticket;
}
