// A var or a password: text from the fleet file, or a secret from the environment.
import { readSecrets, secretsFile } from "./secrets-file.ts";
import { refuseAt, tableOf, textOf, type Node, type Place } from "./toml.ts";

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
    const kept = readSecrets(folder);
    this.environment = { ...Object.fromEntries(kept), ...process.env };
    // Also those that only a command uses.
    for (const name of kept.keys()) this.note(this.environment[name]);
  }

  /** Line by line, since a diff or a command's output is printed with a margin. */
  private note(secret = ""): void {
    for (const line of secret.split(/\r?\n/)) if (line.length >= shortestHidden) this.known.add(line);
  }

  secretFrom(node: Node): Value {
    const hint = `${node.key} is a secret, and comes from the environment: write ${node.key} = { env = "A_NAME" }`;
    const name = textOf((node.value instanceof Map && tableOf(node, ["env"]).get("env")) || refuseAt(node, hint));
    if (!/^[a-z_]\w*$/i.test(name)) refuseAt(node, "env takes the name of a variable: letters, digits and underscores");
    const value = this.environment[name];
    this.note(value);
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
