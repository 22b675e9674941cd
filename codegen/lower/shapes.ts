import { remember } from "../../lib/support/remember.ts";
import { docOf } from "../frontend/docs.ts";
import type { Memory } from "../ir/memory.ts";
import { shapeName } from "../tree/shape-names.ts";
import type { Shape, Variable } from "../tree/tree.ts";
import { ancestorsOf, cellTypeOf, inherits } from "../types/queries.ts";
import type { ClassType } from "../types/type.ts";

/** A variable that closures and their maker must see each other change lives in a heap object of its own. */
export function isBoxed(variable: Variable): boolean {
  return variable.isCaptured === true && (variable.isAssigned === true || variable.isCapturedEarly === true);
}

export const isTagged = (variable: Variable): boolean => cellTypeOf(variable.type) === "tagged";

type Range = [first: number, last: number];

/** Numbers the shapes so that a class with its subclasses, and all functions, each take one range. */
export class ShapeNumbers {
  private readonly numbers = new Map<Shape, number>();
  private readonly instances = new Map<object, number[]>();
  private readonly ranges = new Map<ClassType | "function", Range | undefined>();
  readonly plainBox: number;
  readonly taggedBox: number;

  constructor(shapes: Shape[], memory: Memory) {
    const classes = new Map<object, string>();
    const codeOf = ({ declaration }: ClassType): string =>
      remember(classes, declaration, () => String(classes.size).padStart(6, "0"));
    const keyOf = ({ type, func }: Shape): string =>
      type.kind === "class" ? `class ${ancestorsOf(type).map(codeOf).join(" ")}` : func ? "function" : "object";
    const keyed = shapes
      .map((shape) => ({ shape, key: keyOf(shape) }))
      .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
    for (const { shape } of keyed) {
      const captures = shape.func?.captures?.map((variable) => isBoxed(variable) || isTagged(variable));
      this.numbers.set(
        shape,
        memory.addShape(
          captures ?? shape.slots.map((slot) => cellTypeOf(slot.type()) === "tagged"),
          shapeName(shape),
          shape.type.kind === "class" ? docOf(shape.type.declaration) : undefined,
        ),
      );
    }
    for (const [{ type }, number] of this.numbers)
      for (const { declaration } of type.kind === "class" ? ancestorsOf(type) : [])
        remember(this.instances, declaration, () => []).push(number);
    this.plainBox = memory.addShape([false], "plainBox");
    this.taggedBox = memory.addShape([true], "taggedBox");
  }

  of(shape: Shape): number {
    return this.numbers.get(shape)!;
  }

  /** Under any type arguments, and with those of its subclasses. */
  instancesOf(declaration: ClassType["declaration"]): number[] | undefined {
    return this.instances.get(declaration);
  }

  rangeOf(kind: ClassType | "function"): Range | undefined {
    return remember(this.ranges, kind, () => {
      let range: Range | undefined;
      this.numbers.forEach((number, shape) => {
        if (kind === "function" ? shape.func : inherits(shape.type, kind)) range = [range?.[0] ?? number, number];
      });
      return range;
    });
  }
}
