import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import type { Expr, Func, Stmt } from "../../tree/tree.ts";
import { identityOf } from "../../types/identity.ts";
import { numbersIn } from "../../types/number-leaves.ts";
import { describeType, has, isCollection, isNumber } from "../../types/queries.ts";
import { holdsAnything } from "../../types/relations.ts";
import type { CollectionType, ObjectType, Type } from "../../types/type.ts";
import { fillLater } from "../core/late.ts";
import { callRuntime, generatedScope } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { recalled } from "../core/world.ts";
import { makeDictionary } from "../objects/dictionaries.ts";
import { toKey } from "../objects/dynamic-keys.ts";
import { textList } from "../objects/shape-keys.ts";
import { buildArray, onArray, type Iteration } from "../values/arrays.ts";
import { convert, retype } from "../values/convert.ts";
import { makeObject, type Property } from "../values/objects.ts";
import { lengthOf } from "../values/tests.ts";
import { describeSchema, fieldSchema, literalKindOf, literalsIn, partSchema, type Schema } from "./schema.ts";
import { JsonText, mayBeMissing } from "./tests.ts";
import * as build from "../../tree/build.ts";
import * as types from "../../types/type.ts";

// For each type that JSON is read as, a function from a checked text and a place in it to a value of that type.

const readers = recalled<string, Func>();

class Reader extends JsonText {
  private read(schema: Schema, place: Expr): Expr {
    return readJson(this.scope, schema, this.text, place, this.at);
  }

  /** The places of an array's elements, or of an object's keys. */
  private places(container: Expr, isObject: boolean, body: (place: Expr) => Stmt[]): Stmt[] {
    const place = this.scope.temporary(types.intType, "place");
    const label = { name: "loop" };
    const value = isObject ? this.ask("valueOfKey", build.get(place)) : build.get(place);
    const turn = [
      build.when(build.binary("<", build.get(place), build.int(0)), [build.leave(label)]),
      ...body(build.get(place)),
      build.evaluate(build.set(place, this.ask("nextAfter", value))),
    ];
    return [build.initialize(place, this.ask("firstIn", container)), { kind: "loop", label, body: turn }];
  }

  private list(schema: Schema, type: CollectionType, place: Expr): Expr {
    const { scope, at } = this;
    const part = (element: Type, index?: number): Schema => partSchema(scope.checker, schema, type, element, index);
    if (!type.elements) {
      const loop: Iteration["loop"] = (body) =>
        this.places(place, false, (each) => body(this.read(part(type.args[0]), each)));
      return buildArray(scope, type, [{ element: type.args[0], loop }], at);
    }
    return build.withHeld(scope.func, [this.ask("elementsAt", place)], (places) => {
      const parts = type.elements!.map((element, index): Iteration => {
        const value = this.read(part(element, index), onArray(scope, "peek", places, build.int(index)));
        const isThere = build.binary("<", build.int(index), lengthOf(places));
        return { element, loop: (body) => [build.when(isThere, body(value))] };
      });
      return buildArray(scope, type, parts, at);
    });
  }

  private dictionary(schema: Schema, type: ObjectType, place: Expr): Expr {
    const { scope, at } = this;
    const values = partSchema(scope.checker, schema, type, type.index!());
    const setup: Stmt[] = [];
    const fields = this.fields(type, place, setup);
    const made = makeDictionary(scope, type, at, (put) =>
      this.places(place, true, (key) => {
        const before: Stmt[] = [];
        const name = build.hold(scope.func, this.ask("textAt", key), before);
        const write = (value: Expr): Stmt[] => [put(toKey(scope, name, at), value)];
        const choice = [...fields].reduceRight(
          (rest, [field, { value }]) => [build.when(this.isText(name, field), write(value), rest)],
          write(this.read(values, this.ask("valueOfKey", key))),
        );
        return [...before, ...choice];
      }),
    );
    return build.sequence(setup, made);
  }

  private fields(type: ObjectType, object: Expr, setup: Stmt[]): Map<string, Property> {
    const { scope, at } = this;
    const names = [...type.fields().keys()];
    if (names.length === 0) return new Map();
    const places = build.hold(scope.func, this.ask("fieldsAt", object, textList(scope, names)), setup);
    const property = ([name, field]: [string, types.Field], index: number): [string, Property] => {
      const schema = fieldSchema(field);
      const place = build.hold(scope.func, onArray(scope, "peek", places, build.int(index)), setup);
      const isMissing = build.binary("<", place, build.int(0));
      const isUncertain = mayBeMissing(field);
      let value = this.read(schema, place);
      if (isUncertain)
        value = build.conditional(isMissing, convert(scope, build.undefinedValue, value.type, at), value);
      else setup.push(build.when(isMissing, [this.fail("missing", object, build.text(name), this.expected(schema))]));
      return [name, { value: build.hold(scope.func, value, setup), isUncertain }];
    };
    return new Map([...type.fields()].map(property));
  }

  private object(type: ObjectType, place: Expr): Expr {
    const { scope, text, at } = this;
    const setup: Stmt[] = [];
    const properties = this.fields(type, place, setup);
    const table = (): Expr =>
      callRuntime(scope, "json-read.keysAt", [text, place, textList(scope, [...properties.keys()])]);
    return build.sequence(setup, makeObject(scope, type, properties, at, { keys: { origin: "parsed", table } }));
  }

  private number(schema: Schema, place: Expr): Expr {
    const name = has(schema.type, "float") || has(schema.type, "double") ? "numberAt" : "integerAt";
    return callRuntime(this.scope, `json-read.${name}`, [this.text, place]);
  }

  private member(schema: Schema, member: Type, place: Expr): Expr {
    if (member.kind === "null") return build.nullValue;
    if (isNumber(member)) return this.number(schema, place);
    if (literalKindOf(member)) return this.primitive(literalKindOf(member)!, place);
    if (isCollection(member, "Array")) return this.list(schema, member, place);
    const object = member as ObjectType;
    return object.index ? this.dictionary(schema, object, place) : this.object(object, place);
  }

  private expected(schema: Schema): Expr {
    return build.text(describeSchema(this.scope.checker, schema));
  }

  private fail(how: string, ...args: Expr[]): Stmt {
    return build.evaluate(callRuntime(this.scope, `json-read.${how}`, [this.text, ...args]));
  }

  body(schema: Schema, place: Expr): Stmt[] {
    const { scope, at } = this;
    const members = types.membersOf(schema.type);
    if (members.some(holdsAnything))
      return [build.give(retype(scope, callRuntime(scope, "json-read.anyAt", [this.text, place]), schema.type))];
    const arms = this.choices(schema, place).map(({ member, test }) =>
      build.when(test, [build.give(convert(scope, this.member(schema, member, place), schema.type, at))]),
    );
    return [...arms, this.fail("mismatch", place, this.expected(schema))];
  }
}

function checkIsData(type: Type, at: ts.Node): void {
  const isData = (member: Type): boolean =>
    member.kind === "collection" ? member.name === "Array" : !["class", "function", "handle"].includes(member.kind);
  const stranger = types.membersOf(type).find((member) => !isData(member));
  if (!stranger) return;
  const fix = "Read it as an interface of plain data, and make the rest from that.";
  refuse(at, refusals.unsupportedSyntax(`Reading JSON as ${describeType(stranger)}`, fix));
}

/** The value at `place` in a checked `text`. Neither has an effect. */
export function readJson({ world }: Scope, schema: Schema, text: Expr, place: Expr, at: ts.Node): Expr {
  checkIsData(schema.type, at);
  // A text may have any number, so what takes one is a double unless its type lists them.
  const open = literalsIn(world.checker, schema, "number") ? [] : numbersIn([schema.type]);
  for (const number of open) if (number.kind === "int") world.numbers.widen(number);
  const key = `${schema.type.key} ${schema.written.map((part) => world.types.serialOf(part))}`;
  const create = (): Func => {
    const made = build.generatedFunction("read JSON", world.dispatched, [types.stringType, types.intType], schema.type);
    made.title = `read ${describeType(schema.type)}`;
    [made.params[0].name, made.params[1].name] = ["text", "place"];
    const [source, start] = made.params.map(build.get);
    fillLater(world, made, () => new Reader(generatedScope(world, made, at), source, at).body(schema, start));
    return made;
  };
  const func = readers(world, key, create, identityOf([schema.type]));
  return { ...build.call(func, [text, place]), type: schema.type };
}
