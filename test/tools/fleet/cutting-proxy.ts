import { once } from "node:events";
import { createConnection, createServer, type AddressInfo, type Server, type Socket } from "node:net";
import { onTestFinished } from "vitest";

const host = "127.0.0.1";
/** A file goes through in pieces of this size, so that a cut can fall inside it. */
const pieceBytes = 16 * 1024;

/** Passes connections on to `port`, FTP's data connections too. Before each piece it asks whether to cut them all. */
export async function cuttingProxy(port: number) {
  const sockets = new Set<Socket>();
  const listeners: Server[] = [];
  const proxy = {
    port: 0,
    /** It is given the bytes that have passed so far. */
    shouldCut: (_bytes: number): boolean | Promise<boolean> => false,
    wasCut: false,
    bytes: 0,
    arm: (shouldCut: (bytes: number) => boolean | Promise<boolean>): void =>
      void Object.assign(proxy, { shouldCut, wasCut: false, bytes: 0 }),
    settled: () => Promise.all(closings.splice(0)),
  };
  const closings: Promise<unknown>[] = [];

  /** The server is let finish what it already has, as it would be by a real cut. */
  function cut() {
    proxy.wasCut = true;
    for (const socket of sockets) {
      if (socket.remotePort === port) socket.end();
      else socket.destroy();
    }
  }

  async function pump(from: Socket, to: Socket) {
    for await (let chunk of from.iterator({ destroyOnReturn: false })) {
      const passive = /^229 .*\|\|\|(\d+)\|/.exec(chunk.toString("latin1", 0, 80))?.[1];
      if (passive)
        chunk = Buffer.from(chunk.toString("latin1").replace(passive, String(await listen(Number(passive)))));
      for (let at = 0; at < chunk.length && !proxy.wasCut; at += pieceBytes) {
        const piece = chunk.subarray(at, at + pieceBytes);
        if (await proxy.shouldCut((proxy.bytes += piece.length))) cut();
        else await new Promise((done) => to.write(piece, done));
      }
    }
    to.end();
  }

  async function listen(target: number): Promise<number> {
    const listener = createServer({ noDelay: true, allowHalfOpen: true }, (client) => {
      if (target !== port) listener.close();
      const server = createConnection({ port: target, host, noDelay: true, allowHalfOpen: true });
      if (target === port) closings.push(new Promise((done) => server.on("end", done).on("close", done)));
      for (const [from, to] of [
        [client, server],
        [server, client],
      ]) {
        sockets.add(from.on("error", () => {}).on("close", () => sockets.delete(from)));
        pump(from, to).catch(() => to.destroy());
      }
    }).listen(0, host);
    listeners.push(listener);
    await once(listener, "listening");
    return (listener.address() as AddressInfo).port;
  }

  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    for (const listener of listeners) listener.close();
  });
  proxy.port = await listen(port);
  return proxy;
}
