import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { packageRoot } from "../../../lib/support/package-root.ts";

interface Reported {
  start: { line: number; offset: number };
  end: { offset: number };
  code: number;
  text: string;
}

/** The real tsserver, driven as an editor drives it. It finds plugins as if it were installed in the project. */
export function startEditor(project: string, nodeFlags: string[] = []) {
  const script = join(packageRoot, "node_modules/typescript/lib/tsserver.js");
  const flags = ["--pluginProbeLocations", project, "--disableAutomaticTypingAcquisition"];
  const child = spawn(process.execPath, [...nodeFlags, script, ...flags], { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void child.stdin.end());
  const messages = new EventEmitter();
  createInterface(child.stdout).on("line", (line) => {
    const message = line.startsWith("{") ? JSON.parse(line) : {};
    messages.emit(message.event ?? `response ${message.request_seq}`, message.body);
  });
  let seq = 0;
  const send = (command: string, args: object) =>
    child.stdin.write(`${JSON.stringify({ seq: ++seq, type: "request", command, arguments: args })}\n`);

  const errorsIn = async (path: string) => {
    send("semanticDiagnosticsSync", { file: join(project, path) });
    const [found] = (await once(messages, `response ${seq}`)) as [Reported[]];
    return found.map(({ start, end, code, text }) => `${start.line}:${start.offset}-${end.offset} ${code} ${text}`);
  };
  return {
    /** Gives a file this text in the editor, and not on disk. */
    type: (path: string, fileContent: string) => send("open", { file: join(project, path), fileContent }),
    errorsIn,
    /** Asks again each time that tsserver says to, until there is a refusal. */
    async refusalsIn(path: string) {
      for (;;) {
        const update = once(messages, "projectsUpdatedInBackground");
        const errors = await errorsIn(path);
        if (errors.some((error) => / 99\d{3} /.test(error))) return errors;
        await update;
      }
    },
  };
}
