// A var or a password: text from the fleet file, or a secret from the environment.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { decodeText } from "../../../lib/formats/decode.ts";
import { isFile } from "../../../lib/support/files.ts";
import { refuseAt, tableOf, textOf, type Node, type Place } from "./toml.ts";

export const secretsFile = "fleet.env";

export interface Value extends Place {
  name: string;
  isSecret: boolean;
  /** Throws if it is a secret that is not set. */
  text(): string;
}

/** Shorter ones would blot out ordinary words, and so give themselves away. A diff hides them by their line. */
const shortestHidden = 4;

export class Secrets {
  private readonly environment: Record<string, string | undefined>;
  private readonly known = new Set<string>();

  constructor(folder: string) {
    const file = join(folder, secretsFile);
    this.environment = { ...(isFile(file) ? parseEnv(decodeText(readFileSync(file))) : {}), ...process.env };
  }

  secretFrom(node: Node): Value {
    const hint = `${node.key} is a secret, and comes from the environment: write ${node.key} = { env = "A_NAME" }`;
    const name = textOf((node.value instanceof Map && tableOf(node, ["env"]).get("env")) || refuseAt(node, hint));
    if (!/^[a-z_]\w*$/i.test(name)) refuseAt(node, "env takes the name of a variable: letters, digits and underscores");
    const value = this.environment[name];
    if (value && value.length >= shortestHidden) this.known.add(value);
    const text = (): string => value ?? refuseAt(node, `${name} is not set, in the environment or in ${secretsFile}`);
    return { file: node.file, line: node.line, name: node.key, isSecret: true, text };
  }

  valueFrom(node: Node): Value {
    if (node.value instanceof Map) return this.secretFrom(node);
    const text = textOf(node);
    return { file: node.file, line: node.line, name: node.key, isSecret: false, text: () => text };
  }

  hide(text: string): string {
    return [...this.known]
      .sort((a, b) => b.length - a.length)
      .reduce((rest, secret) => rest.replaceAll(secret, "***"), text);
  }

  /** For the commands that run on this machine. */
  get variables(): Record<string, string | undefined> {
    return this.environment;
  }
}
