import path from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { packageRoot } from "../../../support/package-root.ts";

export interface Fault {
  /** False if the server was not reached, or the connection broke. */
  fromServer: boolean;
  number: number;
  message: string;
}

export type Reply<T> = { value: T; fault?: undefined } | { fault: Fault };

export interface Request {
  action: "connect" | "isOpen" | "query" | "prepare" | "close" | "drop";
  id: number;
  /** In seconds. */
  timeout: number;
  [detail: string]: unknown;
}

const START_SECONDS = 60;

/** One thread serves every simulated server of the process. */
let bridge: { port: MessagePort; signal: Int32Array } | undefined;

function startWorker(): { port: MessagePort; signal: Int32Array } {
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const file = path.join(packageRoot, "lib/shim/natives/database/mysql-worker.js");
  new Worker(file, { workerData: { port: port2, signal }, transferList: [port2], execArgv: [] }).unref();
  return { port: port1, signal };
}

/** Asks mysql2, and blocks until it answers. */
export function askMysql<T>(request: Request): Reply<T> {
  const { port, signal } = (bridge ??= startWorker());
  Atomics.store(signal, 0, 0);
  port.postMessage(request);
  // The last reply's wake-up may come only now, after that reply was read.
  while (Atomics.wait(signal, 0, 0, (request.timeout + START_SECONDS) * 1000) === "ok");
  const reply = receiveMessageOnPort(port);
  if (reply) return reply.message as Reply<T>;
  bridge = undefined;
  throw new Error("The thread that runs mysql2 does not answer");
}
