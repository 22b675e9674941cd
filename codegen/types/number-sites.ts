import type { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";
import { runtimeFolder } from "../frontend/resolve.ts";
import { mapNumbers } from "./number-leaves.ts";
import { doubleOf, floatType, intType, membersOf, openIntType, type NumberType, type Site, type Type } from "./type.ts";

// TypeScript has one type for all numbers. Each place that keeps one is a site, which is an integer until something
// else is found to reach it. That changes types which are already in use, so the plugin is then elaborated again.

/** What one elaboration has found out. */
class Pass {
  /** If the first becomes a double, so do the others. These only save passes: each would be found in the next. */
  readonly followers = new Map<Site, Site[]>();
  readonly widened = new Set<Site>();
  readonly pinned = new Map<Site, "int" | "float">();
  /** Tentative floats that have been given a real one. */
  readonly confirmed = new Set<Site>();
  /** Some code was left out, in the trust that another pass will follow. */
  isProvisional = false;
  /** Some tentative float has been observed. */
  hasDoubtedFloat = false;
}

export class NumberSites {
  /** Stands for every `unknown`. */
  readonly unknown: Site = { isLasting: true };
  private pass = new Pass();
  /** Asking has changed nothing, so what does not fit is refused or checked. */
  private isLastPass = false;
  private readonly sites = new Map<ts.Node | ts.Type | string, Map<unknown, Site[]> | undefined>();

  get isProvisional(): boolean {
    return this.pass.isProvisional;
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
    if (site.decision === "float") return floatType;
    if (site.decision === "int" && kind !== "float") return { ...intType, isPinned: true };
    if (kind === "double") return { ...doubleOf(inCell), site };
    return site.decision === "double" ? { ...doubleOf(kind), site } : { kind, key: kind, site, isTentative };
  }

  /** Gives a site to each number that `takesSite` picks. Whatever reached its old site reaches the new one. */
  place(
    type: Type,
    anchor: ts.Node | ts.Type | string,
    detail: unknown,
    takesSite: (number: NumberType) => boolean,
    depth?: number,
  ): Type {
    let index = 0;
    const change = (number: NumberType): NumberType => {
      const sites = takesSite(number) && this.sitesAt(anchor, detail);
      const at = index++;
      if (!sites) return number === openIntType ? intType : number;
      const site = (sites[at] ??= { isLasting: true, isElement: !membersOf(type).includes(number) });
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
    if (from && to && from !== to) remember(this.pass.followers, from, () => []).push(to);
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
    return site !== undefined && !this.isLastPass;
  }

  /** Makes this place a double from the next pass on, and says whether that can be done. */
  widen(number: NumberType): boolean {
    if (!this.canWiden(number)) return false;
    this.pass.widened.add(number.site!);
    return (this.pass.isProvisional = true);
  }

  /** The same for every `number` that is read from an `unknown`. */
  widenUnknown(): void {
    this.pass.widened.add(this.unknown);
  }

  /** Keeps a place to 32 bits from the next pass on, as an array that a native uses must be. */
  pin({ site, inCell }: NumberType, kind: "int" | "float"): boolean {
    if (!site?.isLasting || inCell !== kind || this.isLastPass) return false;
    this.pass.pinned.set(site, kind);
    return (this.pass.isProvisional = true);
  }

  confirmFloat({ site }: NumberType): void {
    if (site?.isLasting) this.pass.confirmed.add(site);
  }

  /** A tentative float whose digits are shown, or go on into a double, must have all of them: it becomes a double. */
  observe(type: Type): void {
    if (type.kind !== "float" || !type.isTentative || !type.site) return;
    this.pass.hasDoubtedFloat = true;
    const sites = new Set([type.site]);
    for (const site of sites) {
      this.pass.widened.add(site);
      for (const operand of site.operands ?? []) sites.add(operand);
    }
  }

  /** Takes in what a pass has found, and says whether another is needed. Each site changes at most twice. */
  needsAnotherPass(): boolean {
    const { followers, widened, pinned, confirmed, isProvisional, hasDoubtedFloat } = this.pass;
    this.pass = new Pass();
    if (this.isLastPass) return false;
    for (const site of confirmed) site.decision = "float";
    // What was widened may have been so only for want of knowing this.
    if (confirmed.size > 0 && (isProvisional || hasDoubtedFloat)) return true;
    let hasChanged = pinned.size > 0;
    for (const [site, kind] of pinned) site.decision = kind;
    for (const site of widened) {
      if (site.decision === "int" || site.decision === "float") continue;
      hasChanged ||= site.isLasting === true && !site.decision && site !== this.unknown;
      site.decision = "double";
      for (const follower of followers.get(site) ?? []) widened.add(follower);
    }
    this.isLastPass = !hasChanged && isProvisional;
    return hasChanged || isProvisional;
  }
}
