import { IsClientInGame, MaxClients } from "../clients";

/** The slots that pass `test`, in order. */
export function clientsWhere(test: (client: number) => boolean): number[] {
  const clients: number[] = [];
  for (let client = 1; client <= MaxClients; client++) if (test(client)) clients.push(client);
  return clients;
}

export function clientsInGame(): number[] {
  return clientsWhere((client) => IsClientInGame(client));
}
