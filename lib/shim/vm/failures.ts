import type { Activation } from "./environment.ts";
import type { Program } from "./program.ts";

/** A place where a call can be made to fail. */
export interface CallSite {
  readonly program: Program;
  readonly kind: "native" | "function";
  /** What it calls. */
  readonly name: string;
  readonly address: number;
  /** For a call in shared code, the address of the nearest call outside it that led there. Otherwise 0. */
  readonly via: number;
}

export interface FailureOptions {
  /** Functions that can fail too, each with the function that then runs in its place and raises the error. */
  readonly functions?: Readonly<Record<string, string>>;
  /** Matches the files of shared code, in which a call is another site for each place outside that leads to it. */
  readonly sharedCode?: RegExp;
}

export function describeSite({ program, name, address, via }: CallSite): string {
  const place = (at: number): string => `${program.locate(at).file}:${program.locate(at).line}`;
  return `${name} at ${place(address)}${via === 0 ? "" : `, from ${place(via)}`}`;
}

/** Lists the call sites that a run reaches, and then, in another run for each, makes one of them fail once. */
export class Failures {
  readonly sites: CallSite[] = [];
  /** Whether the site given to `failAt` has been reached. */
  hasFailed = false;
  readonly functions: Readonly<Record<string, string>>;
  private isListing = false;
  private target: CallSite | undefined = undefined;
  private readonly listed = new Map<Program, Set<string>>();
  private readonly shared = new Map<Program, Map<number, boolean>>();

  constructor(private readonly options: FailureOptions = {}) {
    this.functions = options.functions ?? {};
  }

  /** From now until `stop`, each new site is added to `sites`. */
  list(): void {
    this.isListing = true;
    this.hasFailed = false;
  }

  /** The next call from this site fails, unless `stop` comes first. */
  failAt(site: CallSite): void {
    this.target = site;
    this.hasFailed = false;
  }

  stop(): void {
    this.isListing = false;
    this.target = undefined;
  }

  /** For the VM: whether the call that the function at `depth` is making must fail. */
  strikes(active: Activation, depth: number, kind: CallSite["kind"], name: string): boolean {
    const { program, positions } = active.machine;
    const address = positions[depth];
    if (this.isListing) this.add({ program, kind, name, address, via: this.viaOf(active, depth) });
    const { target } = this;
    if (target?.address !== address || target.program !== program) return false;
    if (target.via !== this.viaOf(active, depth)) return false;
    this.target = undefined;
    return (this.hasFailed = true);
  }

  private add(site: CallSite): void {
    const keys = this.listed.get(site.program) ?? new Set<string>();
    const key = `${site.address} ${site.via}`;
    if (!keys.has(key)) this.sites.push(site);
    this.listed.set(site.program, keys.add(key));
  }

  private viaOf({ machine: { program, positions }, base }: Activation, depth: number): number {
    let level = depth;
    while (level >= base && this.isShared(program, positions[level])) level--;
    return level === depth || level < base ? 0 : positions[level];
  }

  private isShared(program: Program, address: number): boolean {
    const known = this.shared.get(program) ?? new Map<number, boolean>();
    const isShared = known.get(address) ?? this.options.sharedCode?.test(program.locate(address).file) ?? false;
    this.shared.set(program, known.set(address, isShared));
    return isShared;
  }
}
