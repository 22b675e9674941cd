import { Block, blockNumber, type Criteria } from "./block.ts";
import { stateCode, type Entry } from "./entry.ts";
import { findPage, type Found, type Slice } from "./paging.ts";

const rememberedSearches = 32;

/**
 * One list in memory. No index of a database finds part of a name, or counts its rows, without reading them all, and
 * one in a table of ours would need triggers on what the game servers write.
 */
export class Catalogue {
  /** Goes up with every change. */
  revision = 0;
  private readonly blocks = new Map<number, Block>();
  /** The matches in each block for the latest searches. A changed block is a new one, so nothing goes stale. */
  private readonly counts = new Map<string, WeakMap<Block, number>>();

  private summary?: { size: number; lastId: number; goodUntil: number };

  private summarise(): NonNullable<Catalogue["summary"]> {
    return (this.summary ??= [...this.blocks.values()].reduce(
      ({ size, lastId, goodUntil }, block) => ({
        size: size + block.size,
        lastId: Math.max(lastId, block.numbers.bid.most),
        goodUntil: Math.min(goodUntil, block.goodUntil),
      }),
      { size: 0, lastId: 0, goodUntil: Infinity },
    ));
  }

  get size(): number {
    return this.summarise().size;
  }

  get lastId(): number {
    return this.summarise().lastId;
  }

  blockNumbers(): number[] {
    return [...this.blocks.keys()];
  }

  replaceBlock(number: number, entries: Entry[]): void {
    this.summary = undefined;
    this.revision++;
    if (entries.length > 0) this.blocks.set(number, new Block(entries));
    else this.blocks.delete(number);
  }

  /** Takes `entries` in, and drops each of `asked` that is not among them. Gives the numbers of the blocks concerned. */
  update(asked: number[], entries: Entry[]): number[] {
    const changes = new Map<number, Map<number, Entry | undefined>>();
    const note = (bid: number, entry?: Entry): void => {
      const number = blockNumber(bid);
      changes.set(number, (changes.get(number) ?? new Map<number, Entry | undefined>()).set(bid, entry));
    };
    for (const bid of asked) note(bid);
    for (const entry of entries) note(entry.bid, entry);
    for (const [number, changed] of changes) {
      const unchanged = (this.blocks.get(number)?.entries() ?? []).filter(({ bid }) => !changed.has(bid));
      this.replaceBlock(number, [...unchanged, ...[...changed.values()].filter((entry) => entry !== undefined)]);
    }
    return [...changes.keys()];
  }

  /** A row runs out by the clock alone: nobody has to write to it. */
  expire(now: number): void {
    if (now < this.summarise().goodUntil) return;
    const aged = (entry: Entry): Entry =>
      entry.ends !== 0 && entry.ends <= now ? { ...entry, state: stateCode.expired, ends: 0 } : entry;
    for (const [number, block] of this.blocks)
      if (block.goodUntil <= now) this.replaceBlock(number, block.entries().map(aged));
  }

  private counter(criteria: Criteria): (block: Block) => number {
    if (criteria.clauses.length + criteria.ranges.length === 0 && !criteria.except) return ({ size }) => size;
    const key = JSON.stringify(criteria);
    const counts = this.counts.get(key) ?? new WeakMap<Block, number>();
    this.counts.delete(key);
    // A long key is a long list of row numbers.
    if (key.length < 2000) this.counts.set(key, counts);
    if (this.counts.size > rememberedSearches) this.counts.delete(this.counts.keys().next().value!);
    return (block) => {
      let count = counts.get(block);
      if (count === undefined) counts.set(block, (count = block.matching(criteria).length));
      return count;
    };
  }

  count(criteria: Criteria): number {
    const countOf = this.counter(criteria);
    let count = 0;
    for (const block of this.blocks.values()) count += countOf(block);
    return count;
  }

  find(criteria: Criteria, slice: Slice): Found {
    return findPage(this.blocks.values(), this.counter(criteria), criteria, slice);
  }

  /** How many rows were created from each of the rising `times` up to the next. */
  countsBetween(times: number[]): number[] {
    const recent = [...this.blocks.values()].filter(({ newest }) => newest.created >= times[0]);
    const since = times.map((time) => recent.reduce((count, block) => count + block.countSince(time), 0));
    return since.slice(1).map((later, place) => since[place] - later);
  }
}
