// Options that hold a password.
import { createInterface } from "node:readline";
import { buffer } from "node:stream/consumers";
import { Option, type Command } from "commander";
import { decodeText } from "../../../lib/formats/decode.ts";

/** With no output, readline edits the line but shows none of it. */
async function askHidden(label: string): Promise<string> {
  const line = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  process.stderr.write(`${label}: `);
  try {
    return await new Promise((resolve, reject) => {
      line.once("line", resolve).once("close", () => reject(new Error("cancelled; nothing was changed")));
    });
  } finally {
    line.close();
    process.stderr.write("\n");
  }
}

async function readPiped(label: string): Promise<string> {
  const text = decodeText(await buffer(process.stdin)).replace(/\n+$/, "");
  if (/[\n\ufffd]/.test(text)) throw new Error(`${label}: standard input must be one line of UTF-8 or UTF-16`);
  return text;
}

/** Adds an option whose value `-` is asked for at a terminal, or else read from standard input. */
export function addSecretOption(command: Command, flags: string, label: string, description: string): Command {
  const option = new Option(flags, `${description}; - asks for it, which keeps it out of the shell's history`);
  const key = option.attributeName();
  return command.addOption(option).hook("preAction", async () => {
    if (command.getOptionValue(key) !== "-") return;
    command.setOptionValue(key, await (process.stdin.isTTY ? askHidden : readPiped)(label));
  });
}
