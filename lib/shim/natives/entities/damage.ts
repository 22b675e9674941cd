import { Action } from "../../core/forwards.ts";
import type { Vector } from "../../core/native-call.ts";
import type { Callback } from "../../core/plugin.ts";
import type { Server } from "../../core/server.ts";
import { cellToFloat, floatToCell } from "../../vm/cells.ts";
import { combatCharacter, TAKES_DAMAGE } from "./base-classes.ts";
import { Entities } from "./entities.ts";
import { type Entity, NO_ENTITY } from "./entity.ts";
import { EntityHooks } from "./entity-hooks.ts";
import type { Harm } from "./harm.ts";

const NO_AMMO = -1;

const indexOf = (entity: Entity | undefined): number => entity?.index ?? NO_ENTITY;
const cellsOf = (vector: Vector): Int32Array => Int32Array.from(vector, floatToCell);
const vectorOf = (cells: Int32Array): Vector => Array.from(cells, cellToFloat) as Vector;

/** The first parameters of every damage hook. */
function leadingCells({ attacker, inflictor, amount, type }: Harm): number[] {
  return [indexOf(attacker), indexOf(inflictor), floatToCell(amount), type];
}

/** The way of a hit through the hooks and the game's rules. */
export class Damage {
  private readonly entities: Entities;
  private readonly hooks: EntityHooks;

  constructor(private readonly server: Server) {
    this.entities = server.use(Entities);
    this.hooks = server.use(EntityHooks);
  }

  /** A bullet or a blow, which lands on a part of the body and so passes `TraceAttack` first. */
  strike(victim: Entity, given: Harm, hitGroup: number, hitBox = 0): void {
    const refs = [...leadingCells(given), NO_AMMO].map((cell) => Int32Array.of(cell));
    let [harm, verdict] = [given, Action.Continue];
    for (const callback of this.hooks.callbacks(victim, "TraceAttack")) {
      const result: Action = callback.call(victim.index, ...refs, hitBox, hitGroup) ?? Action.Continue;
      if (result <= verdict) continue;
      const changed = result === Action.Changed ? this.changed(callback, harm, refs, false) : harm;
      [harm, verdict] = [changed ?? harm, changed ? result : Action.Continue];
      if (!changed) break;
    }
    this.hooks.run(victim, "TraceAttackPost", [...leadingCells(harm), NO_AMMO, hitBox, hitGroup]);
    if (verdict < Action.Handled) this.deal(victim, harm);
  }

  /** `bypassesHooks` leaves out `OnTakeDamage` and its post hooks, but not those for the living. */
  deal(victim: Entity, harm: Harm, bypassesHooks = false): void {
    if (bypassesHooks) this.suffer(victim, harm);
    else this.hooked(victim, "OnTakeDamage", harm, (allowed) => this.suffer(victim, allowed));
  }

  private suffer(victim: Entity, given: Harm): void {
    const { rules } = this.entities;
    if (victim.number("m_takedamage") === 0 || victim.number("m_lifeState") !== 0) return;
    const harm = rules.weigh(victim, given);
    if (!harm) return;
    let last = harm;
    const wound = (final: Harm): void => {
      last = final;
      const lost = victim.number("m_takedamage") === TAKES_DAMAGE ? Math.trunc(final.amount) : 0;
      victim.set("m_iHealth", victim.number("m_iHealth") - lost);
      if (victim.client) rules.hurt(victim, final, lost);
    };
    if (victim.type.is(combatCharacter)) this.hooked(victim, "OnTakeDamageAlive", harm, wound);
    else wound(harm);
    if (victim.number("m_iHealth") > 0) return;
    if (!victim.client) this.entities.kill(victim);
    else if (victim.client.inGame && victim.client.alive) rules.die(victim.client, last);
  }

  private hooked(
    victim: Entity,
    kind: "OnTakeDamage" | "OnTakeDamageAlive",
    given: Harm,
    go: (harm: Harm) => void,
  ): void {
    const refs = [...leadingCells(given), indexOf(given.weapon)].map((cell) => Int32Array.of(cell));
    const [force, position] = [cellsOf(given.force), cellsOf(given.position)];
    let [harm, verdict] = [given, Action.Continue];
    // Each hook sees what the earlier ones wrote, but only `Plugin_Changed` passes that on to the game.
    for (const callback of this.hooks.callbacks(victim, kind)) {
      const result: Action = callback.call(victim.index, ...refs, force, position, given.custom) ?? Action.Continue;
      if (result < verdict) continue;
      verdict = result;
      if (result !== Action.Changed) continue;
      const changed = this.changed(callback, harm, refs, true);
      if (!changed) break;
      harm = {
        ...changed,
        weapon: this.entities.find(refs[4][0]),
        force: vectorOf(force),
        position: vectorOf(position),
      };
    }
    if (verdict < Action.Handled) go(harm);
    const vectors = [harm.force, harm.position].map((vector) => ({ copyOf: cellsOf(vector) }));
    this.hooks.run(victim, `${kind}Post`, [...leadingCells(harm), indexOf(harm.weapon), ...vectors, harm.custom]);
  }

  /** Undefined, with the plugin blamed, if it named an entity that is not there. */
  private changed(callback: Callback, harm: Harm, refs: Int32Array[], mayBeNone: boolean): Harm | undefined {
    const [attacker, inflictor, amount, type] = refs.map(([cell]) => cell);
    for (const [role, index] of Object.entries({ attacker, inflictor })) {
      if (this.entities.find(index) || (mayBeNone && index === NO_ENTITY)) continue;
      const message = `Callback-provided entity ${index} for ${role} is invalid`;
      return void this.server.reportError({ plugin: callback.plugin.file, message, trace: [] });
    }
    const parties = { attacker: this.entities.find(attacker), inflictor: this.entities.find(inflictor) };
    return { ...harm, ...parties, amount: cellToFloat(amount), type };
  }
}
