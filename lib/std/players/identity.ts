import { AuthIdType, GetClientAuthId, GetClientIP, MAX_AUTHID_LENGTH } from "typepawn/sourcemod";
import { setIdentityKeeper } from "./keeper";

const ADDRESS_BYTES = 64;

setIdentityKeeper((player) => player.rememberIdentity());

export function steamIdAt(client: number): string | undefined {
  const id = { value: "" };
  return GetClientAuthId(client, AuthIdType.AuthId_Steam2, id, MAX_AUTHID_LENGTH) ? id.value : undefined;
}

export function addressAt(client: number): string {
  const ip = { value: "" };
  GetClientIP(client, ip, ADDRESS_BYTES);
  return ip.value;
}
