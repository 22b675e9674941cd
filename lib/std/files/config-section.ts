import { parseDecimal, parseInteger } from "../text/strings";

export interface ConfigEntry {
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

function sameName(a: string, b: string): boolean {
  return a.length === b.length && a.toLowerCase() === b.toLowerCase();
}

function parseSwitch(text: string): boolean | undefined {
  const word = text.toLowerCase();
  if (word === "true" || word === "yes" || word === "on") return true;
  if (word === "false" || word === "no" || word === "off") return false;
  const value = parseInteger(word);
  return value === undefined ? undefined : value !== 0;
}

/**
 * A `"name" { … }` block of a config file. Names and keys match in any letter case, and a repeated key's last value
 * counts. A value of the wrong kind is logged with its line, and the fallback is used.
 */
export class ConfigSection {
  readonly entries: ConfigEntry[] = [];
  readonly sections: ConfigSection[] = [];

  constructor(
    readonly name = "",
    readonly file = "",
    readonly line = 0,
  ) {}

  findSection(name: string): ConfigSection | undefined {
    return this.sections.find((section) => sameName(section.name, name));
  }

  /** The subsection of that name, or an empty one, so that a missing section gives the fallbacks. */
  section(name: string): ConfigSection {
    return this.findSection(name) ?? new ConfigSection(name, this.file, this.line);
  }

  /** Every entry with that key, in order. */
  all(key: string): ConfigEntry[] {
    return this.entries.filter((entry) => sameName(entry.key, key));
  }

  has(key: string): boolean {
    return this.all(key).length > 0;
  }

  text(key: string, fallback = ""): string {
    return this.all(key).at(-1)?.value ?? fallback;
  }

  int(key: string, fallback: number): number {
    return this.read(key, parseInteger, "a whole number") ?? fallback;
  }

  float(key: string, fallback: float): float {
    return this.read(key, parseDecimal, "a number") ?? fallback;
  }

  double(key: string, fallback: double): double {
    return (
      this.read(key, (text) => (parseDecimal(text) === undefined ? undefined : Number(text)), "a number") ?? fallback
    );
  }

  bool(key: string, fallback: boolean): boolean {
    return this.read(key, parseSwitch, "0 or 1") ?? fallback;
  }

  /** Logs what is wrong with an entry, with its file and line. */
  complain(entry: ConfigEntry, problem: string): void {
    console.error(`${this.file}:${entry.line}: ${problem}`);
  }

  add(key: string, value: string): void {
    this.entries.push({ key, value, line: 0 });
  }

  addSection(name: string, line = 0): ConfigSection {
    const section = new ConfigSection(name, this.file, line);
    this.sections.push(section);
    return section;
  }

  private read<T>(key: string, parse: (text: string) => T | undefined, expected: string): T | undefined {
    const entry = this.all(key).at(-1);
    if (entry === undefined) return undefined;
    const value = parse(entry.value.trim());
    if (value === undefined) this.complain(entry, `"${entry.key}" must be ${expected}, not "${entry.value}"`);
    return value;
  }
}
