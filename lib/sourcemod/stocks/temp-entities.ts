import { MaxClients } from "../clients";
import { type ClientRangeType, GetClientsInRange } from "../game";
import type { Vector } from "../interop";
import { TE_Send, TE_WriteNum } from "../temp-entities";
import { clientsInGame } from "./audience";

/** Writes an entity as beams want one: its index in twelve bits, and above them attachment 1. */
export function TE_WriteEncodedEnt(prop: string, value: number): void {
  TE_WriteNum(prop, 0x1000 + (value & 0xfff));
}

export function TE_SendToAll(delay: float = 0.0): void {
  const all = clientsInGame();
  TE_Send(all, all.length, delay);
}

export function TE_SendToClient(client: number, delay: float = 0.0): void {
  TE_Send([client], 1, delay);
}

export function TE_SendToAllInRange(origin: Readonly<Vector>, rangeType: ClientRangeType, delay: float = 0.0): void {
  const near: number[] = [];
  TE_Send(near, GetClientsInRange(origin, rangeType, near, MaxClients), delay);
}
