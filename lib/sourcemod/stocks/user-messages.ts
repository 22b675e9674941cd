import type { BfRead, BfWrite } from "../bit-buffers";
import { IsClientConnected } from "../clients";
import { type Handle, viewAs } from "../interop";
import type { Protobuf } from "../protobuf";
import { GetUserMessageType, StartMessage, UserMessageType } from "../usermessages";
import { clientsWhere } from "./audience";

function hasProtobufs(): boolean {
  return GetUserMessageType() === UserMessageType.UM_Protobuf;
}

/** Null in a game whose messages are bit buffers. */
export function UserMessageToProtobuf(msg: Handle | null): Protobuf | null {
  return viewAs<Protobuf | null>(hasProtobufs() ? msg : null);
}

/** Null in a game whose messages are protocol buffers. */
export function UserMessageToBfWrite(msg: Handle | null): BfWrite | null {
  return viewAs<BfWrite | null>(hasProtobufs() ? null : msg);
}

/** Null in a game whose messages are protocol buffers. */
export function UserMessageToBfRead(msg: Handle | null): BfRead | null {
  return viewAs<BfRead | null>(hasProtobufs() ? null : msg);
}

/** For all who are connected, in game or not. */
export function StartMessageAll(msgname: string, flags = 0): Handle {
  const connected = clientsWhere((client) => IsClientConnected(client));
  return StartMessage(msgname, connected, connected.length, flags);
}

export function StartMessageOne(msgname: string, client: number, flags = 0): Handle {
  return StartMessage(msgname, [client], 1, flags);
}
