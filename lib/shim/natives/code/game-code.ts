import { remember } from "../../../support/remember.ts";
import type { Client } from "../../core/client.ts";
import type { Extension } from "../../core/extension.ts";
import type { Vector } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { NativeError } from "../../vm/errors.ts";
import { Entities } from "../entities/entities.ts";
import { Entity } from "../entities/entity.ts";
import { EntityBytes } from "../entities/offsets.ts";
import { anyInteger, type Gamedata, pairsOf, valueOf } from "./gamedata.ts";
import { BLOCK_BYTES, GameMemory } from "./memory.ts";

/** What the game's functions take and give. An address is a number, and a null pointer is undefined. */
export type GameValue = number | boolean | string | Vector | Entity | undefined;

/** Stands for one of the game's functions. A method gets its `this` first. */
export type StandIn = (...args: never[]) => GameValue | void;

/** A function: an address, or a place in the table of virtual functions. */
export type Target = { readonly address: number } | { readonly slot: number };

/** What runs a function with the hooks that are on it. */
export type Interceptor = (target: Target, args: GameValue[], original: () => GameValue) => GameValue;

export interface GameCodeOptions {
  /** By the name of a signature or an offset in gamedata, by the signature itself, or as `#12` for a virtual slot. */
  readonly functions?: Readonly<Record<string, StandIn>>;
  /**
   * Takes gamedata at its word: every signature is found, in blank memory that has the bytes which patches look for,
   * every pointer that an address goes through leads to more, and entities are blank between their props.
   */
  readonly trustGamedata?: boolean;
}

const keyOf = (target: Target): string => ("slot" in target ? `#${target.slot}` : `at ${target.address}`);

/** The game's own machine code, of which the shim has only what a test stands in for: `server.use(GameCode)`. */
export class GameCode {
  readonly memory: GameMemory;
  /** The calls that reached a stand-in, oldest first. */
  readonly calls: { readonly name: string; readonly args: readonly GameValue[] }[] = [];
  trustsGamedata = false;
  interceptor: Interceptor | undefined;
  private readonly standIns = new Map<string, StandIn>();
  private readonly addresses = new Map<string, number>();
  /** Each name by which a plugin has looked something up. */
  private readonly targets = new Map<string, Target>();

  constructor(private readonly server: Server) {
    this.memory = server.use(GameMemory);
  }

  /** A plugin finds a signature only if this comes first, so give `gameCode` those that it needs to start. */
  standIn(name: string, standIn: StandIn): void {
    this.standIns.set(name, standIn);
  }

  /** The game calls one of its functions, and plugins' detours and hooks on it run. */
  call(name: string, ...args: (GameValue | { readonly client: Client })[]): GameValue {
    const target = this.targets.get(name) ?? (/^#\d+$/.test(name) ? { slot: Number(name.slice(1)) } : undefined);
    if (!target) throw new Error(`No plugin has found "${name}" in its gamedata`);
    const isPlayer = (arg: (typeof args)[number]): arg is { readonly client: Client } =>
      typeof arg === "object" && "client" in arg && !(arg instanceof Entity);
    const result = this.invoke(
      target,
      args.map((arg) => (isPlayer(arg) ? this.server.use(Entities).of(arg.client) : arg)),
    );
    this.server.flush();
    return result;
  }

  /** Where a plugin has found a signature or an address. */
  addressOf(name: string): number {
    const target = this.targets.get(name);
    if (target && "address" in target) return target.address;
    throw new Error(`No plugin has found "${name}" in its gamedata`);
  }

  invoke(target: Target, args: GameValue[]): GameValue {
    const original = (): GameValue => {
      const key = keyOf(target);
      const names = [...this.targets].flatMap(([name, known]) => (keyOf(known) === key ? name : []));
      const name = [...names, key].find((each) => this.standIns.has(each));
      if (name === undefined)
        throw new NativeError(`The test has no stand-in for the game's function ${names[0] ?? key}`);
      this.calls.push({ name, args: [...args] });
      return this.standIns.get(name)!(...(args as never[])) ?? undefined;
    };
    return this.interceptor ? this.interceptor(target, args, original) : original();
  }

  /** 0 if it is not found. */
  findPattern(pattern: string, name = pattern): number {
    if (!this.trustsGamedata && !this.standIns.has(name) && !this.standIns.has(pattern)) return 0;
    // Patches also reach back from a signature.
    const address = remember(this.addresses, pattern, () => this.memory.allocate(2 * BLOCK_BYTES) + BLOCK_BYTES);
    for (const alias of [name, pattern]) this.targets.set(alias, { address });
    return address;
  }

  findSignature(gamedata: Gamedata, name: string): number {
    const pattern = gamedata.signature(name);
    return pattern === undefined ? 0 : this.findPattern(pattern, name);
  }

  findOffset(gamedata: Gamedata, name: string): number | undefined {
    const slot = gamedata.offset(name);
    if (slot !== undefined && !this.targets.has(name)) this.targets.set(name, { slot });
    return slot;
  }

  findAddress(gamedata: Gamedata, name: string): number {
    const entry = gamedata.entries("Addresses", name).findLast((each) => valueOf(each, "signature"));
    let address = entry ? this.findSignature(gamedata, valueOf(entry, "signature")!) : 0;
    for (const { key, value } of pairsOf(entry)) {
      if (address === 0) return 0;
      if (key === "offset") address += anyInteger(value);
      if (key === "read") address = this.follow(address + anyInteger(value));
    }
    if (address !== 0) this.targets.set(name, { address });
    return address;
  }

  private follow(pointer: number): number {
    if (this.trustsGamedata && this.memory.isUntouched(pointer)) this.memory.store(pointer, this.memory.allocate());
    return this.memory.load(pointer);
  }
}

/** For `start({ extensions })`: what the game's code is taken to be, from before the first plugin loads. */
export function gameCode({ functions = {}, trustGamedata = false }: GameCodeOptions): Extension {
  return {
    natives: {},
    install(server) {
      const code = server.use(GameCode);
      for (const [name, standIn] of Object.entries(functions)) code.standIn(name, standIn);
      if (trustGamedata) code.trustsGamedata = server.use(EntityBytes).hasBlanks = true;
    },
  };
}
