// The panel as an owner runs it: the built command line, in a process of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { Agent, get, type IncomingMessage } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { freePort } from "../../../test/support/mariadb-server.ts";
import type { Address } from "./pages.ts";

const reportUsage = `data:text/javascript,process.on("message", () => process.send(process.resourceUsage())).on("disconnect", () => process.exit()); process.channel.unref()`;

export interface PanelProcess {
  /** Gives the milliseconds until the whole page had arrived. */
  time(address: Address): Promise<number>;
  usage(): Promise<{ cpuSeconds: number; peakMegabytes: number }>;
  stop(): Promise<void>;
}

/** Asks again, as a browser does, if the server closed an idle connection just as it was taken up. */
async function ask(url: string, agent: Agent): Promise<IncomingMessage> {
  const request = get(url, { agent });
  try {
    return (await once(request, "response"))[0];
  } catch (error) {
    if (request.reusedSocket && (error as NodeJS.ErrnoException).code === "ECONNRESET") return ask(url, agent);
    throw error;
  }
}

/** On Linux, the peak that a process reports starts from the size of the one that started it. This one does not. */
function ownPeakKilobytes(pid: number): number | undefined {
  const file = `/proc/${pid}/status`;
  return existsSync(file) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(file, "utf8"))![1]) : undefined;
}

export async function startPanel(database: string, folder: string): Promise<PanelProcess> {
  const port = await freePort();
  const command = [
    join(packageRoot, "bin/typepawn.js"),
    "panel",
    "--db",
    database,
    "--port",
    String(port),
    "--data",
    folder,
  ];
  const child = spawn(process.execPath, ["--import", reportUsage, ...command, "--json"], {
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  await Promise.race([once(child.stdout!, "data"), once(child, "exit")]);
  if (child.exitCode !== null) throw new Error("the panel did not start");
  const agent = new Agent({ keepAlive: true });
  return {
    async time({ path, shows }) {
      const start = performance.now();
      const response = await ask(`http://127.0.0.1:${port}/${path}`, agent);
      const body = await text(response);
      if (response.statusCode !== 200 || !body.includes(shows)) throw new Error(`${path} gave ${response.statusCode}`);
      return performance.now() - start;
    },
    async usage() {
      child.send("usage");
      const [{ userCPUTime, systemCPUTime, maxRSS }] = (await once(child, "message")) as NodeJS.ResourceUsage[];
      const peakMegabytes = (ownPeakKilobytes(child.pid!) ?? maxRSS) / 1024;
      return { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMegabytes };
    },
    async stop() {
      agent.destroy();
      if (child.kill()) await once(child, "exit");
    },
  };
}
