import type { Shape } from "../../tree/tree.ts";
import { fits } from "../../types/relations.ts";
import type { Type } from "../../types/type.ts";

interface Node {
  type: Type;
  shapes: Set<Shape>;
  next: Set<Node>;
  watchers: ((shape: Shape) => void)[];
}

/**
 * Which shapes can be behind a value of each type. Types are structural, so this is what lets every object keep a
 * compact layout: an access compiles to a switch over the shapes that reach it, which is usually a single load.
 */
export class Flows {
  readonly shapes: Shape[] = [];
  private readonly nodes = new Map<string, Node>();

  constructor(private readonly later: (work: () => void) => void) {}

  addShape(shape: Shape): void {
    this.shapes.push(shape);
    this.spread(shape, this.nodeOf(shape.type));
  }

  connect(from: Type, to: Type): void {
    const source = this.nodeOf(from);
    const target = this.nodeOf(to);
    if (source === target || source.next.has(target)) return;
    source.next.add(target);
    for (const shape of source.shapes) this.spread(shape, target);
  }

  isConnected(from: Type, to: Type): boolean {
    return this.nodeOf(from).next.has(this.nodeOf(to));
  }

  /** Calls `watcher`, later, for each shape that reaches the type, now or in the future. */
  watch(type: Type, watcher: (shape: Shape) => void): void {
    const node = this.nodeOf(type);
    node.watchers.push(watcher);
    for (const shape of node.shapes) this.later(() => watcher(shape));
  }

  private nodeOf(type: Type): Node {
    let node = this.nodes.get(type.key);
    if (!node) this.nodes.set(type.key, (node = { type, shapes: new Set(), next: new Set(), watchers: [] }));
    return node;
  }

  /** A downcast connects a type to a narrower one, which only some of its shapes can enter. */
  private spread(shape: Shape, node: Node): void {
    if (node.shapes.has(shape) || !fits(shape.type, node.type)) return;
    node.shapes.add(shape);
    for (const watcher of node.watchers) this.later(() => watcher(shape));
    for (const next of node.next) this.spread(shape, next);
  }
}
