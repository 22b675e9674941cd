import { alternativeTo } from "./alternatives.ts";

export interface Refusal {
  code: string;
  reason: string;
  fix: string;
}

function entry(number: number, reason: string, fix: string): Refusal {
  return { code: `TP${number}`, reason, fix };
}

/** Everything the compiler refuses. A code keeps its meaning for good, and a retired one is not reused. */
export const refusals = {
  // 1xx: files and imports
  unreadableFile: (cause: string) => entry(101, `The file cannot be read: ${cause}.`, "Check the path."),
  typeError: (message: string, missingName = "") =>
    entry(102, message, alternativeTo(missingName) ?? "Correct this TypeScript error."),
  packageImport: (name: string) =>
    entry(103, `"${name}" is not part of the plugin.`, "Import your own files, typepawn/std or typepawn/sourcemod."),
  suppression: () =>
    entry(104, "A suppression comment hides types that the compiler needs.", "Remove it and correct the error."),
  tooLarge: (what: string, fix = "Split it into smaller parts.") => entry(105, `${what}.`, fix),
  uncheckable: () =>
    entry(106, "TypeScript's checker runs out of stack on this file.", "Simplify the code that was last changed."),

  // 2xx: syntax
  any: () => entry(201, "A value of type any has no known layout.", "Give it a real type, or unknown and narrow it."),
  varDeclaration: () => entry(202, "var is not supported.", "Use let or const."),
  regularExpression: (problem: string, fix: string) => entry(204, `${problem}.`, fix),
  bigInt: () => entry(205, "BigInt is not supported.", "Use a number, or keep the digits in a string."),
  generator: () =>
    entry(206, "Async generators are not supported.", "Return a promise of an array, or take a callback."),
  evaluation: () => entry(207, "Code cannot be made at run time.", "Write it as a function."),
  prototype: () =>
    entry(208, "Objects have no prototypes.", "Use a class; to test for a key, Object.hasOwn(object, key)."),
  dynamicKey: () =>
    entry(
      209,
      "A key that is computed cannot be used here.",
      "Narrow the value to an object, or keep the data in a Record or a Map.",
    ),
  unsupportedSyntax: (what: string, fix: string) => entry(210, `${what} is not supported.`, fix),

  // 3xx: values and types
  floatIntoNumber: () =>
    entry(
      301,
      "A fraction flows to where only an integer will do, such as an index, an enum or a native's int.",
      "Round it with Math.trunc, Math.floor or Math.round.",
    ),
  integerRange: (text: string) =>
    entry(
      302,
      `${text} does not fit in a 32-bit integer.`,
      "An index, an enum and a native's int have 32 bits. Pass a smaller number, or its text.",
    ),
  nulInString: () => entry(303, "Strings are UTF-8 without NUL.", "Remove the NUL or the lone surrogate."),
  arrayLayout: (from: string, to: string, fix = "Create it with that type, or copy it: [...values].") =>
    entry(304, `${from} is stored differently from ${to}.`, fix),
  unsupportedType: (name: string, fix?: string) =>
    entry(
      305,
      `The type ${name} cannot be stored.`,
      fix ?? alternativeTo(name) ?? "Use a type that docs/authors/subset.md lists.",
    ),
  unsupportedGlobal: (name: string) =>
    entry(
      306,
      `${name} is not available in a plugin.`,
      alternativeTo(name) ?? "Use what docs/authors/subset.md lists, or typepawn/std.",
    ),
  notPrintable: (type: string) =>
    entry(307, `${type} has no text form here.`, "Print its fields, or use join() on an array."),
  unboundMethod: (name: string) =>
    entry(308, `The method ${name} is used apart from its object.`, "Call it from an arrow function."),
  missingField: (name: string) =>
    entry(309, `An object that gets here was made without room for ${name}.`, "Give it this type where it is made."),
  mixedOperands: (operator: string, left: string, right: string) =>
    entry(310, `${operator} would have to coerce ${left} and ${right}.`, "Narrow or convert them first."),
  endlessGeneric: (name: string) =>
    entry(311, `${name} needs ever larger type arguments.`, "Make the recursive call with the same types."),
  localCapture: (name: string) =>
    entry(
      312,
      `A local class, a local generic function or a native's callback cannot use the local ${name}.`,
      "Pass the value as an argument, or keep it at the top level.",
    ),
  notAnObject: (type: string) =>
    entry(313, `${type} is used as an object with fields of its own.`, "Name it in the type, and narrow before use."),

  // 4xx: natives, forwards and phrases
  interopType: (type: string) =>
    entry(401, `${type} cannot cross into SourcePawn here.`, "Use a type that docs/authors/natives.md lists."),
  notConstant: (what: string) =>
    entry(402, `${what} must be a constant.`, "Write it as a literal. Text for a format goes after it, as %s."),
  callbackValue: () =>
    entry(403, "A native's callback must be known when the plugin is built.", "Name a top-level function."),
  pluginInfo: (problem: string) => entry(404, `plugin(): ${problem}.`, "See PluginInfo in typepawn/sourcemod."),
  phraseFile: (problem: string) =>
    entry(405, `${problem}.`, "Keep a valid phrase file in a translations folder at or above this file."),
  unknownPhrase: (key: string, file: string) =>
    entry(406, `${file} has no English text for "${key}".`, "Add the phrase, or correct the name."),
  phraseArguments: (key: string, problem: string) =>
    entry(407, `The phrase "${key}" ${problem}.`, "Make the parameters, the #format line and the texts agree."),
  callbackForm: (forms: string) =>
    entry(408, "This callback fits none of the forms that the native calls.", `Give it one of these:\n    ${forms}`),
  floatInAny: (storedAt?: string) =>
    entry(
      409,
      `This any ${storedAt ? `may hold the float from ${storedAt}` : "may hold a float"}, whose bits would be read as an integer.`,
      "Read a float with viewAs<float>(…), a Ref<float> or a parameter of type float; an integer with viewAs<number>(…).",
    ),
  integerAsFloat: (storedAt: string) =>
    entry(
      410,
      `This any holds the integer from ${storedAt}, whose bits would be read as a float.`,
      "Store a float, such as 220.0, or read it as a number.",
    ),
  redeclaredVariadic: (name: string, what: string) =>
    entry(
      411,
      `The variadic native ${name} has ${what}.`,
      "Declare its fixed parameters as the include does, and then its further values.",
    ),
  stockAsNative: (name: string, home: string) =>
    entry(
      412,
      `${name} is a stock of ${home}, not a native, so no server could load this plugin.`,
      "Import SourceMod's stocks from typepawn/sourcemod, and others from what typepawn bindings writes.",
    ),

  // 5xx: spcomp
  spcompMissing: (where: string) =>
    entry(
      501,
      `spcomp was not found ${where}.`,
      "Install SourceMod 1.12 and set SOURCEMOD_HOME to its addons/sourcemod folder, or SPCOMP to the compiler.",
    ),
  spcompRejected: (message: string) =>
    entry(502, `spcomp: ${message}`, "Check this line's declarations against the real include."),
} satisfies Record<string, (...details: never[]) => Refusal>;
