// Source RCON. The query library has a client too, but it drops the later parts of a split reply that arrive
// together and strips every byte to ASCII, so a player could be missing from `status`.
import { createConnection, type Socket } from "node:net";

export interface Endpoint {
  ip: string;
  port: number;
}

interface Packet {
  id: number;
  type: number;
  body: Buffer;
}

const packetType = { reply: 0, command: 2, authReply: 2, auth: 3 };
/** Bytes that a packet's size counts beside its body: the id, the type and two NULs. */
const overhead = 10;
const limits = { commandBytes: 4096 - overhead, packetBytes: 1024 * 1024, replyBytes: 16 * 1024 * 1024 };

async function* packetsFrom(socket: Socket): AsyncGenerator<Packet, never> {
  let pending = Buffer.alloc(0);
  for await (const chunk of socket) {
    pending = Buffer.concat([pending, chunk]);
    while (pending.length >= 4) {
      const size = pending.readInt32LE(0);
      if (size < overhead || size > limits.packetBytes) throw new Error("the reply is not RCON");
      if (pending.length < size + 4) break;
      yield { id: pending.readInt32LE(4), type: pending.readInt32LE(8), body: pending.subarray(12, size + 2) };
      pending = pending.subarray(size + 4);
    }
  }
  throw new Error("the server closed the connection");
}

export class Rcon {
  private readonly packets: AsyncGenerator<Packet, never>;
  private lastId = 0;

  constructor(private readonly socket: Socket) {
    this.packets = packetsFrom(socket);
  }

  private send(type: number, text: string): number {
    const length = Buffer.byteLength(text);
    if (length > limits.commandBytes) throw new Error(`an RCON command holds at most ${limits.commandBytes} bytes`);
    const packet = Buffer.alloc(4 + overhead + length);
    packet.writeInt32LE(overhead + length, 0);
    packet.writeInt32LE(++this.lastId, 4);
    packet.writeInt32LE(type, 8);
    packet.write(text, 12);
    this.socket.write(packet);
    return this.lastId;
  }

  async signIn(password: string): Promise<void> {
    const id = this.send(packetType.auth, password);
    for (;;) {
      const { value: packet } = await this.packets.next();
      if (packet.type !== packetType.authReply) continue;
      if (packet.id !== id) throw new Error("wrong RCON password");
      return;
    }
  }

  async run(command: string): Promise<string> {
    const id = this.send(packetType.command, command);
    const parts: Buffer[] = [];
    let size = 0;
    let marker: number | undefined;
    for (;;) {
      const { value: packet } = await this.packets.next();
      if (packet.id === marker) return Buffer.concat(parts).toString();
      if (packet.id !== id) continue;
      parts.push(packet.body);
      size += packet.body.length;
      if (size > limits.replyBytes) throw new Error(`the reply is longer than ${limits.replyBytes} bytes`);
      // Nothing marks a reply's last packet, but the answer to an empty command comes after it.
      marker ??= this.send(packetType.command, "");
    }
  }
}

/** Signs in and runs `work`, all within the time-out. */
export async function withRcon<T>(
  server: Endpoint & { rcon: string },
  seconds: number,
  work: (rcon: Rcon) => Promise<T>,
): Promise<T> {
  const socket = createConnection({ host: server.ip, port: server.port, family: 4, noDelay: true });
  // Reading reports errors; this covers one that comes between reads.
  socket.on("error", () => {});
  const timer = setTimeout(() => socket.destroy(new Error(`no answer within ${seconds} s`)), seconds * 1000);
  try {
    const rcon = new Rcon(socket);
    await rcon.signIn(server.rcon);
    return await work(rcon);
  } finally {
    clearTimeout(timer);
    socket.destroy();
  }
}
