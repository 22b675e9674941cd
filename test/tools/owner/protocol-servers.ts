// Loopback servers that speak Valve's query and RCON protocols, well or badly.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { onTestFinished } from "vitest";

const host = "127.0.0.1";

export const rconPassword = "rcon-Secret-9";

export interface RconBehaviour {
  replies?: Record<string, string>;
  password?: string;
  /** Bytes of a reply in each packet. */
  packetBytes?: number;
  /** Bytes in each write; by default a whole reply goes in one. */
  writeBytes?: number;
  fault?: "silent" | "silent after sign-in" | "hangs up" | "not rcon";
}

function rconPacket(id: number, type: number, body: Buffer = Buffer.alloc(0)): Buffer {
  return Buffer.concat([Buffer.from(Int32Array.of(body.length + 10, id, type).buffer), body, Buffer.alloc(2)]);
}

function inParts(bytes: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.max(1, Math.ceil(bytes.length / size)) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

export async function rconServer({
  replies = {},
  password = rconPassword,
  packetBytes = 4096,
  writeBytes = 1 << 30,
  fault,
}: RconBehaviour = {}) {
  const commands: string[] = [];
  const sockets: Socket[] = [];

  function answer(socket: Socket, id: number, type: number, text: string): Buffer[] {
    if (fault === "silent") return [];
    if (fault === "not rcon") return [Buffer.from("HTTP/1.1 400 Bad Request\r\n\r\n")];
    if (type === 3) return [rconPacket(id, 0), rconPacket(text === password ? id : -1, 2)];
    if (text) commands.push(text);
    if (fault === "hangs up") socket.end();
    return fault ? [] : inParts(Buffer.from(replies[text] ?? ""), packetBytes).map((part) => rconPacket(id, 0, part));
  }

  async function serve(socket: Socket): Promise<void> {
    let pending = Buffer.alloc(0);
    for await (const chunk of socket) {
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= 4 && pending.length >= pending.readInt32LE(0) + 4) {
        const end = pending.readInt32LE(0) + 4;
        const packets = answer(
          socket,
          pending.readInt32LE(4),
          pending.readInt32LE(8),
          pending.toString("utf8", 12, end - 2),
        );
        pending = pending.subarray(end);
        for (const part of packets.length > 0 ? inParts(Buffer.concat(packets), writeBytes) : []) {
          socket.write(part);
          await nextTurn();
        }
      }
    }
  }

  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket.on("error", () => {}));
    serve(socket).catch(() => socket.destroy()); // The client may hang up at any point.
  }).listen(0, host);
  await once(server, "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const { port } = server.address() as AddressInfo;
  return { address: `${host}:${port}`, port, commands };
}

export type QueryManner =
  "plain" | "challenge" | "split" | "drops first" | "silent" | "runt" | "cut short" | "endless challenges";

const whole = Buffer.from([255, 255, 255, 255]);
const challenge = Buffer.from([1, 2, 3, 4]);

function infoReply(map: string): Buffer {
  const texts = Buffer.from(`Сервер \x1b[2J\0${map}\0left4dead2\0Left 4 Dead 2\0`);
  return Buffer.concat([
    whole,
    Buffer.from([0x49, 17]),
    texts,
    Buffer.from([0x26, 0x02, 5, 8, 1]),
    Buffer.from("dl\0\x012.2.4.3\0"),
  ]);
}

function splitBackwards(reply: Buffer): Buffer[] {
  const parts = inParts(reply, 30);
  return parts
    .map((part, index) =>
      Buffer.concat([Buffer.from([254, 255, 255, 255, 7, 0, 0, 0, parts.length, index, 0xe0, 0x04]), part]),
    )
    .reverse();
}

/** `gate` holds the reply back until it resolves; `asked` resolves at the first request. */
export async function queryServer(manner: QueryManner, map = "c2m1_highway", gate?: () => Promise<unknown>) {
  const socket = createSocket("udp4");
  let requests = 0;

  function answer(request: Buffer): Buffer[] {
    const challenged = request.subarray(-4).equals(challenge);
    if (manner === "endless challenges" || (manner === "challenge" && !challenged))
      return [Buffer.concat([whole, Buffer.from("A"), challenge])];
    if (manner === "silent" || (manner === "drops first" && requests++ === 0)) return [];
    if (manner === "runt") return [Buffer.from([255])];
    if (manner === "cut short") return [infoReply(map).subarray(0, 12)];
    return manner === "split" ? splitBackwards(infoReply(map)) : [infoReply(map)];
  }

  let open = true;
  const asked = once(socket, "message");
  socket.on("message", async (request, { port }) => {
    await gate?.();
    if (open) for (const packet of answer(request)) socket.send(packet, port, host);
  });
  await once(socket.bind(0, host), "listening");
  onTestFinished(() => {
    open = false;
    socket.close();
  });
  return { address: `${host}:${socket.address().port}`, asked };
}
