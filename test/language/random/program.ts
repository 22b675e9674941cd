import fc from "fast-check";
import { type Code, smaller } from "./code.ts";
import { Generator, show } from "./generator.ts";
import { allowing, binding, freshName, inFunction, type Scope } from "./scope.ts";

const imports =
  "import { Box, checked, choose, Colour, describe, describeShape, echo, Failure, orNull, type Point, primes, ranks, relay, Resource, type Shape, sum, total, track } " +
  'from "./prelude";\n';

/** A class and its subclass. Their members run no stored closure, since any code may call them. */
function classes(generator: Generator, outer: Scope): Code {
  const argument = freshName(outer);
  const fields = [
    { type: "int", text: "this.count", isMutable: true },
    { type: "string", text: "this.name", isMutable: true },
  ];
  const plain = { ...inFunction(outer, "int", { mayCall: false }), depth: 2 };
  const withArgument = binding(plain, { type: "int", text: argument, isMutable: true });
  // A function declaration inside a member would have a `this` of its own.
  const member = (scope: Scope, result: string): Code =>
    generator.body({ ...binding(scope, ...fields), result, depth: 1 });
  const value = (type: string, scope: Scope): Code => generator.expression(type, scope);
  const inherited = binding(withArgument, { type: "int", text: "super.act($int)" });
  const parts = [
    ["class Base {\nstatic made = 0;\nname: string = ", value("string", plain), ";\n"],
    ["constructor(public count: number) { Base.made = (Base.made + 1) % 100; }\n"],
    ["get level(): number ", member(plain, "int"), "\n"],
    [`set level(${argument}: number) { this.count = `, value("int", binding(withArgument, ...fields)), "; }\n"],
    [
      `act(${argument}: number = `,
      value("int", { ...plain, depth: 1 }),
      "): number ",
      member(withArgument, "int"),
      "\n",
    ],
    ["label(): string { return `${this.act(this.level)}`; }\n}\n"],
    ["class Derived extends Base {\nprivate readonly extra: number = ", value("int", binding(plain, ...fields)), ";\n"],
    [`constructor(name: string, ${argument}: number) { super(`, value("int", withArgument), "); this.name = name; }\n"],
    [`override act(${argument}: number = this.extra): number `, member(inherited, "int"), "\n}\n"],
  ];
  return { parts: parts.flat() };
}

/** A module that exports `main`. Its top level has no effects, so that programs can share a plugin. */
function program(generator: Generator): Code {
  const parts: (string | Code)[] = [imports];
  let scope: Scope = { bindings: [], allows: ["calls"], depth: 0 };
  const add = ([code, after]: [Code, Scope]): void => {
    parts.push({ parts: [code, "\n"], simplest: "" });
    scope = after;
  };
  for (let count = generator.below(4); count > 0; count--) add(generator.variable(scope));
  scope = { ...scope, depth: 3 };
  if (generator.chance(25)) add([classes(generator, scope), allowing(scope, "classes")]);
  for (let count = generator.below(3); count > 0; count--) add(generator.declaredFunction(scope));

  const globals = scope.bindings;
  const isAsync = generator.chance(40);
  parts.push(isAsync ? "export async function main(): Promise<void> {\n" : "export function main(): void {\n");
  scope = isAsync ? allowing(scope, "async") : scope;
  for (const type of ["int", generator.storedType(scope)]) {
    const [code, after] = generator.variable({ ...scope, depth: 1 }, type);
    add([code, { ...after, depth: 3 }]);
  }
  const [statements] = generator.statements(scope, 2 + generator.below(4));
  parts.push(
    "try {\n",
    statements,
    "} finally {\n",
    show(scope.bindings.slice(globals.length)),
    show(globals),
    "}\n}\n",
  );
  return { parts };
}

class Programs extends fc.Arbitrary<Code> {
  generate(random: fc.Random): fc.Value<Code> {
    return new fc.Value(program(new Generator((limit) => random.nextInt(0, limit - 1))), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Code {
    return typeof value === "object" && value !== null && "parts" in value;
  }

  shrink(code: Code): fc.Stream<fc.Value<Code>> {
    return fc.stream(smaller(code)).map((each) => new fc.Value(each, undefined));
  }
}

export const programs: fc.Arbitrary<Code> = new Programs();
