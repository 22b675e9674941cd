import type { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";
import { runtimeFolder } from "../frontend/resolve.ts";
import type { Journal } from "../replay/journal.ts";
import { mapNumbers } from "./number-leaves.ts";
import { doubleOf, floatType, intType, membersOf, openIntType, type NumberType, type Site, type Type } from "./type.ts";

// TypeScript has one type for all numbers. Each place that keeps one is a site, which is an integer until something
// else is found to reach it. That changes types which are already in use, so the plugin is then elaborated again.

/** What one elaboration has found out. */
class Pass {
  /** In pairs: if the first becomes a double, so does the second. These only save passes: the next would find each. */
  readonly links: Site[] = [];
  readonly widened = new Set<Site>();
  readonly pinned = new Map<Site, "int" | "float">();
  /** Tentative floats that have been given a real one. */
  readonly confirmed = new Set<Site>();
  /** Some code was left out, in the trust that another pass will follow. */
  isProvisional = false;
  /** Some tentative float has been observed. */
  hasDoubtedFloat = false;
}

function followersIn(links: Site[]): Map<Site, Site[]> {
  const followers = new Map<Site, Site[]>();
  for (let at = 0; at < links.length; at += 2) remember(followers, links[at], () => []).push(links[at + 1]);
  return followers;
}

/** The sites last for as long as their world, and what is decided of them for one build. */
export class NumberSites {
  /** Stands for every `unknown`. */
  readonly unknown: Site = { isLasting: true };
  private pass = new Pass();
  /** Asking has changed nothing, so what does not fit is refused or checked. */
  private isLastPass = false;
  private readonly sites = new Map<ts.Node | ts.Type | string, Map<unknown, Site[]> | undefined>();

  private readonly decisions = new Set<Site>();

  constructor(private readonly journal: Journal) {}

  /** Before a build, every number is an integer again. */
  forget(): void {
    for (const site of this.decisions) site.decision = undefined;
    this.decisions.clear();
    this.pass = new Pass();
    this.isLastPass = false;
  }

  private decide(site: Site, decision: Site["decision"]): void {
    site.decision = decision;
    this.decisions.add(site);
  }

  /** What this pass has found. Work that adds to it would be changed by the next, so it is not worth a replay. */
  private get found(): Pass {
    this.journal.dependOnPass();
    return this.pass;
  }

  get isProvisional(): boolean {
    return this.found.isProvisional;
  }

  /** The sites of a type's numbers, in order. In the runtime, a `number` is an integer for good. */
  private sitesAt(anchor: ts.Node | ts.Type | string, detail: unknown): Site[] | undefined {
    const isFixed = (): boolean =>
      typeof anchor !== "string" && "pos" in anchor && anchor.getSourceFile().fileName.startsWith(`${runtimeFolder}/`);
    const byDetail = remember(this.sites, anchor, () => (isFixed() ? undefined : new Map()));
    return byDetail && remember(byDetail, detail, () => []);
  }

  private decided(natural: NumberType, site: Site): NumberType {
    const { kind, inCell, isTentative } = natural;
    const { decision } = site;
    this.journal.assume(() => site.decision === decision);
    if (decision === "float") return floatType;
    if (decision === "int" && kind !== "float") return { ...intType, isPinned: true };
    if (kind === "double") return { ...doubleOf(inCell), site };
    return decision === "double" ? { ...doubleOf(kind), site } : { kind, key: kind, site, isTentative };
  }

  /** Gives a site to each number that `takesSite` picks. Whatever reached its old site reaches the new one. */
  place(
    type: Type,
    anchor: ts.Node | ts.Type | string,
    detail: unknown,
    takesSite: (number: NumberType) => boolean,
    depth?: number,
    isElement = false,
  ): Type {
    let index = 0;
    const change = (number: NumberType): NumberType => {
      const sites = takesSite(number) && this.sitesAt(anchor, detail);
      const at = index++;
      if (!sites) return number === openIntType ? intType : number;
      const isInside = isElement || !membersOf(type).includes(number);
      const site = (sites[2 * at + Number(isInside)] ??= { decision: undefined, isLasting: true, isElement: isInside });
      this.link(number.site, site);
      return this.decided(number, site);
    };
    return mapNumbers(type, change, depth);
  }

  /** For a type that TypeScript gave: each `number` in it. */
  written(type: Type, anchor: ts.Node | ts.Type, source: ts.Type): Type {
    return this.place(type, anchor, source, (number) => number === openIntType);
  }

  /** For a variable or a result that takes the type of a value. A real float stays one. */
  inferred(type: Type, anchor: ts.Node | string, detail: unknown = "inferred", depth = 0): Type {
    return this.place(type, anchor, detail, ({ kind, isTentative }) => kind !== "float" || !!isTentative, depth);
  }

  link(from: Site | undefined, to: Site | undefined): void {
    if (from && to && from !== to) this.journal.effect(() => this.pass.links.push(from, to));
  }

  /** A site for what is computed from these, and so is a double if either is. */
  following(first: Site | undefined, second: Site | undefined): Site | undefined {
    if (!first || !second || first === second) return first ?? second;
    const site: Site = { operands: [first, second] };
    this.link(first, site);
    this.link(second, site);
    return site;
  }

  canWiden({ site }: NumberType): boolean {
    return site !== undefined && !this.journal.observe(() => this.isLastPass);
  }

  /** Makes this place a double from the next pass on, and says whether that can be done. */
  widen(number: NumberType): boolean {
    if (!this.canWiden(number)) return false;
    this.found.widened.add(number.site!);
    return (this.pass.isProvisional = true);
  }

  /** The same for every `number` that is read from an `unknown`. */
  widenUnknown(): void {
    this.journal.effect(() => this.pass.widened.add(this.unknown));
  }

  /** Keeps a place to 32 bits from the next pass on, as an array that a native uses must be. */
  pin({ site, inCell }: NumberType, kind: "int" | "float"): boolean {
    if (!site?.isLasting || inCell !== kind || this.journal.observe(() => this.isLastPass)) return false;
    this.found.pinned.set(site, kind);
    return (this.pass.isProvisional = true);
  }

  confirmFloat({ site }: NumberType): void {
    if (site?.isLasting) this.found.confirmed.add(site);
  }

  /** A tentative float whose digits are shown, or go on into a double, must have all of them: it becomes a double. */
  observe(type: Type): void {
    if (type.kind !== "float" || !type.isTentative || !type.site) return;
    this.found.hasDoubtedFloat = true;
    const sites = new Set([type.site]);
    for (const site of sites) {
      this.pass.widened.add(site);
      for (const operand of site.operands ?? []) sites.add(operand);
    }
  }

  /** Takes in what a pass has found, and says whether another is needed. Each site changes at most twice. */
  needsAnotherPass(): boolean {
    const { links, widened, pinned, confirmed, isProvisional, hasDoubtedFloat } = this.pass;
    this.pass = new Pass();
    if (this.isLastPass) return false;
    for (const site of confirmed) this.decide(site, "float");
    // What was widened may have been so only for want of knowing this.
    if (confirmed.size > 0 && (isProvisional || hasDoubtedFloat)) return true;
    let hasChanged = pinned.size > 0;
    for (const [site, kind] of pinned) this.decide(site, kind);
    const followers = followersIn(widened.size > 0 ? links : []);
    for (const site of widened) {
      if (site.decision === "int" || site.decision === "float") continue;
      hasChanged ||= site.isLasting === true && !site.decision && site !== this.unknown;
      this.decide(site, "double");
      for (const follower of followers.get(site) ?? []) widened.add(follower);
    }
    this.isLastPass = !hasChanged && isProvisional;
    return hasChanged || isProvisional;
  }
}
