// The types of random programs. Some share a TypeScript type and differ in a promise that keeps them clear of the
// subset's differences from Node: an `int` is too small to overflow, a `wide` is only used in ways that wrap in Node
// too, a `float` is a small multiple of 0.25, a `double` may be any number, a `quad` always has four elements, and text is ASCII.

export interface ValueType {
  annotation: string;
  /** Rules that end the recursion. The first has no placeholder, and is what a failing program shrinks to. */
  literals: string[];
  /** A template's text for the value `_`. Templates hide the sign of zero, which integers do not have. */
  shown: string;
  /** Whether TypeScript infers the annotation from any expression of this type. */
  isInferred?: boolean;
}

export const types: Record<string, ValueType> = {
  int: { annotation: "number", literals: ["0", "1", "2", "3", "4", "7", "(-1)", "(-6)", "19", "250"], shown: "${_}" },
  wide: {
    annotation: "number",
    literals: ["0", "2147483647", "(-2147483648)", "65536", "(-1)", "0x55aa55aa", "(-987654321)", "31", "32"],
    shown: "${_}",
  },
  float: { annotation: "float", literals: ["0.5", "0.0", "1.0", "2.25", "(-1.5)", "(-0.75)", "100.5"], shown: "${_}" },
  double: {
    annotation: "number",
    literals: ["0.1", "(-2.75)", "3e9", "1e-7", "1e21", "(-0)", "NaN", "Infinity", "9007199254740991", "2"],
    shown: "${_}",
  },
  doubles: {
    annotation: "number[]",
    literals: ["Array.of<number>()", "[$double + 0.1]", "[($int | 0) + 0, $double + 0.1]"],
    shown: "${_.join()}",
    isInferred: true,
  },
  bool: { annotation: "boolean", literals: ["(sum() > 0)", "(0 < 1)", "(1 < 0)"], shown: "${_}" },
  string: {
    annotation: "string",
    literals: ['"a"', '""', '"b"', '"ab"', '"Hello"', '" a,b "', '"12"', '"%d%s"', '"q\\"\\\\"', '"banana"'],
    shown: "${_}",
  },
  colour: { annotation: "Colour", literals: ["Colour.Red", "Colour.Green", "Colour.Blue"], shown: "${_}" },
  maybeInt: { annotation: "number | undefined", literals: ["[0].at(1)", "($bool ? $int : undefined)"], shown: "${_}" },
  maybeString: {
    annotation: "string | null",
    literals: ['choose<string | null>(true, null, "")', "($bool ? $string : null)"],
    shown: "${_}",
  },
  mixed: {
    annotation: "number | string | boolean",
    literals: ["choose<number | string | boolean>(true, 0, 0)", "($bool ? $int : $bool ? $string : $bool)"],
    shown: "${typeof _} ${_}",
  },
  list: {
    annotation: "number[]",
    literals: ["Array.of<number>()", "[$int + 0]", "[$int + 0, $int, $int]"],
    shown: "${_.join()}",
    isInferred: true,
  },
  quad: {
    annotation: "number[]",
    literals: ["[0, 1, 2, 3]", "[$int + 0, $int, $int, $int]"],
    shown: "${_.join()}",
    isInferred: true,
  },
  words: {
    annotation: "string[]",
    literals: ["Array.of<string>()", '[$string + "", $string]'],
    shown: '${_.join("/")}',
    isInferred: true,
  },
  pair: {
    annotation: "[number, string]",
    literals: ['([0, ""] as [number, string])', "([$int, $string] as [number, string])"],
    shown: "${_[0]} ${_[1]}",
    isInferred: true,
  },
  point: {
    annotation: "Point",
    literals: ['({ x: 0, tag: "" } as Point)', "({ x: $int, tag: $string } as Point)"],
    shown: "${_.x} ${_.tag} ${(_ as Point).next?.x}",
    isInferred: true,
  },
  shape: {
    annotation: "Shape",
    literals: [
      '({ kind: "none" } as Shape)',
      '({ kind: "dot", size: $int } as Shape)',
      '({ size: $int, text: $string, kind: "word" } as Shape)',
    ],
    shown: "${describeShape(_)}",
    isInferred: true,
  },
  map: {
    annotation: "Map<string, number>",
    literals: ["new Map<string, number>()", "new Map<string, number>([[$string, $int], [$string, $int]])"],
    shown: "${[..._.keys()].join()} ${[..._.values()].join()}",
    isInferred: true,
  },
  set: {
    annotation: "Set<number>",
    literals: ["new Set<number>()", "new Set<number>($list)"],
    shown: "${[..._].join()}",
    isInferred: true,
  },
  record: {
    annotation: "Record<string, number>",
    literals: [
      "({} as Record<string, number>)",
      "({ b: $int, 2: $int, [String($string)]: $int } as Record<string, number>)",
    ],
    shown: "${JSON.stringify(_)}",
    isInferred: true,
  },
  box: {
    annotation: "Box<string>",
    literals: ['new Box<string>("")', "new Box<string>($string)"],
    shown: "${_.content}",
    isInferred: true,
  },
  closure: { annotation: "(n: number) => number", literals: ["((n: number): number => n)"], shown: "${typeof _}" },
  closures: {
    annotation: "((n: number) => number)[]",
    literals: ["Array.of<(n: number) => number>()", "Array.of<(n: number) => number>($closure, $closure)"],
    shown: "${_.length}",
    isInferred: true,
  },
  instance: {
    annotation: "Base",
    literals: ["new Base(0)", "new Base($int)", "(new Derived($string, $int) as Base)"],
    shown: "${_.count} ${_.name}",
    isInferred: true,
  },
  promise: {
    annotation: "Promise<number>",
    literals: ["Promise.resolve<number>(0)", "Promise.resolve<number>($int)"],
    shown: "",
  },
};

/** The types that variables have, the commoner ones more than once. A stored promise could be rejected unheard. */
export const storedTypes = [
  ...Object.keys(types).filter((type) => type !== "promise"),
  ...["int", "int", "int", "int", "string", "string", "bool", "list", "point", "closure"],
];
