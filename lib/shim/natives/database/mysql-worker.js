// Runs mysql2 beside the simulated server, which blocks until each reply. It is JavaScript so that Node can start it
// from the source tree and from the build alike. All text is one character per byte, in both directions.
import { Buffer } from "node:buffer";
import { workerData } from "node:worker_threads";
import mysql from "mysql2/promise";

const { port, signal } = workerData;
const sessions = new Map();
const BINARY = 63;

function drop(id) {
  sessions.get(id)?.destroy();
  sessions.delete(id);
}

function byteText(value) {
  return value === null ? null : Buffer.from(Buffer.isBuffer(value) ? value : String(value)).toString("latin1");
}

const actions = {
  async connect({ id, info }) {
    const address = info.host.startsWith("/")
      ? { socketPath: info.host }
      : { host: info.host, port: info.port || 3306 };
    const session = await mysql.createConnection({
      ...address,
      user: info.user,
      password: info.pass,
      database: info.database || undefined,
      connectTimeout: info.timeout * 1000,
      charsetNumber: BINARY,
      flags: ["-FOUND_ROWS", "-IGNORE_SPACE", "-LOCAL_FILES", "-SESSION_TRACK"],
      rowsAsArray: true,
      dateStrings: true,
      supportBigNumbers: true,
    });
    // mysql2 follows SET NAMES, where the C library goes on sending the bytes that it is given.
    Object.defineProperty(session.config, "charsetNumber", { get: () => BINARY, set() {} });
    const forget = () => sessions.get(id) === session && drop(id);
    session.on("error", forget).on("end", forget);
    sessions.set(id, session);
  },

  isOpen: ({ id }) => sessions.has(id),

  async query({ id, sql, parameters, timeout }) {
    const session = sessions.get(id);
    const options = { sql, timeout: timeout * 1000 };
    let [rows, fields] = await (parameters
      ? session.execute(options, parameters)
      : session.query({ ...options, typeCast: (field) => field.buffer() }));
    // A procedure gives several results, of which SourceMod starts at the first.
    if (Array.isArray(fields?.[0])) [rows, fields] = [rows[0], fields[0]];
    if (!fields)
      return { rows: [], affectedRows: rows.affectedRows, insertId: rows.insertId, status: rows.serverStatus };
    const columns = fields.map((field) => field.name);
    return { columns, rows: rows.map((row) => row.map(byteText)), affectedRows: rows.length, insertId: 0 };
  },

  prepare: async ({ id, sql }) => (await sessions.get(id).prepare(sql)).statement.parameters.length,

  async close({ id }) {
    await sessions.get(id)?.end();
    sessions.delete(id);
  },

  drop: ({ id }) => drop(id),
};

port.on("message", async (request) => {
  try {
    port.postMessage({ value: await actions[request.action](request) });
  } catch (error) {
    const fromServer = error.sqlState !== undefined;
    if (!fromServer || error.fatal) drop(request.id);
    port.postMessage({ fault: { fromServer, number: Math.abs(error.errno ?? 110), message: error.message } });
  }
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
});
