// The grammar of expressions; generator.ts explains the placeholders. Casts keep TypeScript from narrowing an operand
// to a literal and then refusing the comparison. Slices keep what loops build from doubling on every turn.

/** What can be assigned to, besides variables. */
export const places: Record<string, string[]> = {
  int: ["$point.x", "$quad[$int & 3]", "$pair[0]", "$instance.count", "$instance.level", "?classes Base.made"],
  string: ["$point.tag", "$pair[1]", "$box.content", "$instance.name"],
};

/** Rules for a value of any type `T`. */
export const generic = [
  "($bool ? $T : $T)",
  "(@T = $T)",
  "(echo($int), $T)",
  "choose<TYPE>($bool, $T, $T)",
  "$now(:T)",
];

const each = (operators: string, rule: string): string[] =>
  operators.split(" ").map((operator) => rule.replaceAll("OP", () => operator));

export const expressions: Record<string, string[]> = {
  int: [
    ...["echo($int)", "echo($int)", "checked($int)", "@int", "@int", "(@int++)", "(--@int)", "(- $int)"],
    ...["($wide % 97)", "($wide % 1000)", "($wide & 255)", "($wide >> 22)", "($wide % (($int & 7) + 1))"],
    ...each("+ - *", "(($int OP $int) % 1000)"),
    ...each("+= -= &= |= ^=", "(@int OP $int % 10)"),
    ...each("||= &&=", "(@int OP $int)"),
    ...each("|| &&", "(+ $int OP $int)"),
    ...each("trunc floor ceil round", "Math.OP($float)"),
    ...[
      "Math.abs($int)",
      "Math.sign($int)",
      "Math.min($int, $int, $int)",
      "Math.max($int, ...$list)",
      "Math.clz32($wide)",
    ],
    ...[
      "($maybeInt ?? $int)",
      "(@maybeInt ??= $int)",
      "Number($bool)",
      "($colour + 0)",
      "(parseInt($string.slice(0, 3)) || 0)",
    ],
    ...["$string.length", "$string.indexOf($string)", "$string.lastIndexOf($string)", '($string + "z").charCodeAt(0)'],
    ...["$string.search(/[aeiou]\\w/)", "$string.localeCompare($string)", "($string.match(/\\w/g)?.length ?? $int)"],
    ...["$list.length", "$list.indexOf($int)", "$list.reduce<number>($callback(int,int:int), $int)"],
    ...["[...$list].findIndex($callback(int:bool))", "sum()", "sum($maybeInt, $int)", "sum($int, ...$list, $int)"],
    ...[
      "($record[String($string)] ?? $int)",
      "($list[$int % 5] || $int)",
      "checked.bind(null, $int)()",
      "total($list)",
      "total($set)",
    ],
    ...["$map.size", "$set.size", "new Box<number>($int).swap($int)", "$instance.act($int)", "$instance.act()"],
    ...["?calls $closure($int)", "?calls $closure($int)", "?calls ($closures.at($int % 2)?.($int) ?? $int)"],
    ...["?async (await $promise)", "?async (await $promise)", "?async (await $promise)", "?async (await $int)"],
  ],
  wide: [
    ...["$int", "($int + $int)", "($int - $int)", "($int * $int)", "($int + $int * $int)", "(~$wide)", "(- $wide | 0)"],
    ...each("& | ^ << >>", "($wide OP $wide)"),
    ...each("+ -", "(($wide OP $wide) | 0)"),
    ...each("trunc floor ceil", "(Math.OP($wide / ($int | 1)) | 0)"),
    ...each("^= <<= >>=", "(@wide OP $wide)"),
    ...[
      "($wide >>> (($int & 15) + 1))",
      "Math.imul($wide, $wide)",
      "($wide % ($wide | 1))",
      "(($int % 8) ** ($int & 7))",
    ],
  ],
  float: [
    ...[
      "(($int % 100) / 4)",
      "(- $float)",
      "Math.abs($float)",
      "Math.max($float, $float)",
      "Math.min($float, $int % 99)",
    ],
    ...each("+ -", "(($float OP $float) % 64)"),
    ...["(($float * ($int % 9)) % 32.5)", "(@float += 0.25)", "(@float--)", "(+ $float || $float)"],
  ],
  bool: [
    ...each("< <= > >=", "($int OP $int)"),
    ...each("< >=", "($wide OP $wide)"),
    ...each("< >=", "($float OP $float)"),
    ...each("< >=", "($string OP $string)"),
    ...each("=== !==", "(($int as number) OP $int)"),
    ...each("=== !==", "(($string as string) OP $string)"),
    ...each("&& || && ||", "($bool OP $bool)"),
    ...each("&&= ||=", "(@bool OP $bool)"),
    ...each("includes startsWith endsWith", "$string.OP($string)"),
    ...each("some every", "$list.OP($callback(int:bool))"),
    ...each("has delete", "$map.OP($string)"),
    ...each("has delete", "$set.OP($int)"),
    ...each("$int $string $float $maybeInt $maybeString $mixed", "Boolean(OP)"),
    ...["(!$bool)", "echo($bool)", "(($bool as boolean) === $bool)", "(($float as float) === $int)"],
    ...["(($mixed as number | string | boolean) === $mixed)", "(($maybeInt as number | undefined) === $maybeInt)"],
    ...["(($maybeString as string | null) == null)", "(($colour as Colour) === $colour)", "($point === #point)"],
    ...["/^[a-m]|\\d\\b/i.test($string)", "(/(a)|(\\d)/.exec($string)?.[1] === undefined)"],
    ...[
      "(String($string) in $record)",
      "(delete $record[String($string)])",
      "($words[$int % 3] === $string)",
      "(!$list[$int % 4])",
    ],
    ...["$list.includes($int)", "$words.includes($string)", "(($instance as unknown) instanceof Derived)"],
  ],
  string: [
    ...["echo($string)", "@string", "($string + $string).slice(-12)", "($int + $string + $bool).slice(0, 12)"],
    ...["`${$int}:${$string}:${$float}`.slice(0, 16)", "String($mixed)", "(typeof $mixed as string)", "`${$maybeInt}`"],
    ...["($maybeString ?? $string)", "(@maybeString ??= $string)", "(String($string) || $string)"],
    ...each("toUpperCase toLowerCase trim trimStart trimEnd", "$string.OP()"),
    ...each("slice substring", "$string.OP($int % 5, $int % 9)"),
    ...each("padStart padEnd", "$string.OP($int % 9, $string)"),
    ...each("replace replaceAll", "$string.OP($string, $string).slice(0, 12)"),
    ...["$string.replace(/(\\w)(\\d)?/g, $string).slice(0, 12)", "$string.replace(/[a-e]+/, $callback(string:string))"],
    ...["$string.charAt($int % 4)", "$string.repeat($int & 3).slice(0, 12)", "(@string += $string.slice(0, 2))"],
    ...["($wide).toString(($int & 31) + 2)", "$float.toFixed($int & 3)", "String.fromCharCode(65 + ($int & 31))"],
    ...[
      "$words.join($string).slice(0, 12)",
      "$box.swap($string)",
      "describeShape($shape).slice(-9)",
      "$instance.label()",
    ],
  ],
  colour: [],
  maybeInt: [
    ...["$list.at($int % 4)", "$list.pop()", "$list.shift()", "[...$list].find($callback(int:bool))"],
    ...[
      "$map.get($string)",
      "$point.next?.x",
      "($point as Point).next?.next?.tag.indexOf($string)",
      "$words.at($int % 3)?.length",
    ],
  ],
  maybeString: ["$words.pop()", "$string.at($int % 4)", "$point.next?.tag"].map((value) => `orNull(${value})`),
  mixed: [
    "new Box<number | string | boolean>($int).swap($mixed)",
    "($bool ? $mixed : $string)",
    "($bool ? $int : $mixed)",
  ],
  list: [
    ...["[...$list, $int, ...$list].slice(0, 6)", "$list.concat($list).slice(-6)", "$list.slice($int % 4, $int % 7)"],
    ...["[...$list].map<number>($callback(int,int:int))", "$list.filter($callback(int:bool))", "$list.reverse()"],
    ...[
      "$list.sort((a, b) => b - a)",
      "$list.toSorted()",
      "$list.splice($int % 4, $int % 3)",
      "$list.fill($int, $int % 3)",
    ],
    ...[
      "[...$set].slice(0, 6)",
      "[...$map.values()].slice(0, 6)",
      "[...$quad]",
      "[...$words].map<number>($callback(string:int))",
    ],
    ...[
      "Array.from({ length: $int & 3 }, (_, index) => index * 2)",
      "?async (await Promise.all<Promise<number>[]>([track($promise), track($promise)]))",
    ],
    "?calls [...$closures].map((each, index) => each(index))",
    ...["Object.values($record).slice(0, 6)", "[...relay($list.slice(0, 4))]", "[...relay(relay($quad.values()))]"],
  ],
  quad: ["$quad.reverse()", "$quad.map<number>($callback(int:int))", "new Array<number>(4).fill($int)"],
  words: [
    ...[
      "$string.split($string).slice(0, 6)",
      "$string.split(/[ ,]|(?=\\d)/).slice(0, 6)",
      "[...$string].slice(0, 6)",
      "[...$map.keys()].slice(0, 6)",
      "$words.sort()",
    ],
    ...["Object.keys($record).slice(0, 6)", "Object.keys($point)", "(JSON.parse(JSON.stringify($words)) as string[])"],
    ...["[...$list].map<string>($callback(int:string))", "[$string, ...$words].slice(0, 6)", "[...new Set($words)]"],
  ],
  pair: ["([...$map].map(([key, value]): [number, string] => [value, key]).at($int % 2) ?? $pair)"],
  point: [
    ...["({ tag: $string, next: $point, x: $int } as Point)", "({ ...$point, x: $int } as Point)"],
    ...["($point.next ?? $point)", "($point.next = $point)", "($point.next ??= $point)"],
  ],
  shape: [],
  map: ["$map.set($string, $int)", "$map.set($string, $int)", "new Map($map)"],
  set: ["$set.add($int)", "$set.add($int)", "new Set($set)"],
  record: [
    ...["({ ...$record, a: $int } as Record<string, number>)", "Object.fromEntries($map)"],
    "(Object.assign($record, $record) as Record<string, number>)",
  ],
  box: [],
  closure: ["($stored(int:int))", "($stored(int:int))", "($stored(int:int))", "($closures.pop() ?? $closure)"],
  closures: ["$closures.slice(1)", "$closures.reverse()"],
  instance: [],
  promise: [
    ...[
      "$now(:promise)",
      "$now(:promise)",
      "$now(:promise)",
      "track($promise)",
      "Promise.reject<number>(new Failure($int))",
    ],
    ...["$promise.then<number>($callback(int:int))", "$promise.then<number>($callback(int:promise))"],
    ...["$promise.catch<number>($callback(:int))", "$promise.finally($callback(:int))"],
    ...[
      "Promise.race([track($promise), track($promise)])",
      "new Promise<number>((keep) => keep(track(Promise.resolve(7))))",
    ],
  ],
};
