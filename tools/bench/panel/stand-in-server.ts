// A game server for the demonstration: it answers the two public queries on loopback, and nothing else.
import { createSocket } from "node:dgram";
import { once } from "node:events";

export interface Game {
  name: string;
  map: string;
  maxPlayers: number;
  players: string[];
}

const whole = Buffer.from([255, 255, 255, 255]);
const infoRequest = "T".charCodeAt(0);

function infoReply({ name, map, players, maxPlayers }: Game): Buffer {
  const counts = Buffer.from([0x26, 0x02, players.length, maxPlayers, 0]);
  return Buffer.concat([
    whole,
    Buffer.from(`I\x11${name}\0${map}\0game\0Game\0`),
    counts,
    Buffer.from("dl\0\x011.0\0"),
  ]);
}

function playersReply({ players }: Game): Buffer {
  const entries = players.map((name, place) => {
    const numbers = Buffer.alloc(8);
    numbers.writeInt32LE((players.length - place) * 7);
    numbers.writeFloatLE(300 + ((place * 1237) % 4000), 4);
    return Buffer.concat([Buffer.from(`\0${name}\0`), numbers]);
  });
  return Buffer.concat([whole, Buffer.from("D"), Buffer.from([players.length]), ...entries]);
}

export async function standInServer(game: Game): Promise<{ port: number; close(): void }> {
  const socket = createSocket("udp4");
  socket.on("message", (request, { port, address }) => {
    const isChallenged = request.subarray(5).equals(Buffer.from("1234"));
    const forPlayers = isChallenged ? playersReply(game) : Buffer.concat([whole, Buffer.from("A1234")]);
    socket.send(request[4] === infoRequest ? infoReply(game) : forPlayers, port, address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  return { port: socket.address().port, close: () => void socket.close() };
}
