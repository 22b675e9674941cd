import { absentKinds, captainKind, type Kind, presentKinds, seatKind } from "./kinds.ts";

/** Writes the pieces of one program, about one pair of kinds. */
export class Writer {
  readonly kind: Kind;
  readonly other: Kind;
  readonly either: string;
  private names = 0;

  constructor(
    private readonly id: number,
    private readonly below: (limit: number) => number,
  ) {
    const kind = (this.kind = this.pick([...presentKinds, captainKind]));
    // A float would absorb a number beside it, and a Seat a Captain.
    const strangers = presentKinds.filter(
      (other) => other.family !== kind.family || (other !== kind && ["array", "phase"].includes(kind.family)),
    );
    const isSubclass = kind === captainKind && this.chance(50);
    this.other = isSubclass ? seatKind : this.pick(this.chance(35) ? absentKinds : strangers);
    this.either = `${kind.type} | ${this.other.type}`;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  fill(code: string, value = ""): string {
    return code.replace(/\$(?!\{)/g, () => value).replaceAll("#", () => String(1 + this.below(9)));
  }

  good(): string {
    return this.fill(this.kind.value);
  }

  /** Usually of the other kind. With `isClaimed`, it is about to be taken for the first. */
  any(isClaimed = false): string {
    const value = this.chance(70) ? this.fill(this.other.value) : this.good();
    return isClaimed ? this.claim(value) : value;
  }

  /** Only Node reads these comments: it notes if the value is not of the kind, which allows an error from then on. */
  claim(value: string): string {
    return `/*${this.id} ${this.kind.name}*/${value}/**/`;
  }

  /** Statements that hand a value on a few times, with errors in between, and then add something of it to `out`. */
  use(source: string, mayWait = false): string {
    const { type } = this.kind;
    const statements: string[] = [];
    let value = this.claim(source);
    for (let count = this.pick([0, 0, 1, 1, 2]); count > 0; count--) {
      const name = `v${this.names++}`;
      const [statement, result] = this.pick([
        [`const ${name} = ${value};`, name],
        [`const ${name}: ${type} = ${value};`, name],
        [`const ${name} = { held: ${value} };`, `${name}.held`],
        [`const { ${name} } = { ${name}: ${value} };`, name],
        [`const ${name} = [${value}];`, `${name}[0]`],
        [`const ${name} = ${value}; const get${name} = () => ${name};`, `get${name}()`],
        [`const ${name} = ${mayWait ? "await " : ""}echo(${value});`, name],
      ]);
      statements.push(statement);
      value = result;
    }
    if (this.chance(12)) statements.splice(this.below(statements.length + 1), 0, `trip(${this.below(3)});`);
    const all = `${statements.join(" ")} note(\`\${${this.fill(this.pick(this.kind.uses), value)}}\`);`;
    const guard = this.chance(15) && this.pick(['finally { note("finally"); }', 'catch { note("caught"); }']);
    return guard ? `try { ${all} } ${guard}` : all;
  }

  /** A callback that runs the statements, and prints what has been noted so far. */
  step(body: string, waits = false): string {
    const callback = `() => { ${body} return out; }`;
    if (waits) return `begin(${this.id}, async ${callback});`;
    return this.chance(30)
      ? `later(${this.id}, ${this.pick([100, 300])}, ${callback});`
      : `now(${this.id}, ${callback});`;
  }
}
