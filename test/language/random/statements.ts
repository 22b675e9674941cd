// The grammar of statements; generator.ts explains the placeholders. Every loop has a bound that its body cannot move.

/** Their names stay in scope to the end of the block. */
export const declarations = [
  "const { x: %a:int, tag: %b:string } = $point;",
  "let [%a:int!, %b:string!] = $pair;",
  "let [%a:int!, , %b:int!] = $quad;",
  "const [%a:int = $int, ...%b:list] = $list;",
  "const { next: %a:point = $point } = $point;",
  "using %a:hidden = new Resource($string);",
];

export const simple = [
  ...["@int = $int;", "@int += $int % 10;", "@int++;", "@string = $string;", "@string += $string.slice(0, 2);"],
  ...["[@int, @int] = [$int, $int];", "({ x: @int, tag: @string } = $point);", "[@int, @string] = $pair;"],
  ...["console.log(`${$int} ${$string} ${$wide}`);", 'console.log("values", $bool, $string, $maybeString);'],
  ...["console.log(`${$wide} ${$float}`);", "$point.next = undefined;", "$map.set($string, $int);", "$set.add($int);"],
  ...["if (#list.length < 8) #list.push($int, $int);", "$list.unshift($int);", "$words.push($string);"],
  ...["#closures.push($closure);", "#closures.push(($stored(int:int)));", "#map.clear();", "track($promise);"],
  ...["$record[String($string)] = $int;", "$record[$int] ??= $int;", "delete $point.next;"],
  "{ let %a:hidden; const %b:hidden = []; %a = $int; %b.push(%a, $int); console.log(%a, %b.join()); }",
  "{ const %a:hidden = new Array<number>(3); %a[$int & 1] = $int; console.log(%a.join(), %a[1] ?? -1); }",
  "{ const [, %a:hidden] = $words; console.log(%a ? %a.length : `${%a}`); }",
  "{ const %a:hidden = `${$int}/${$string}`; echo($int); const %b:hidden = `${$string}.${$int}`; console.log(%b); console.log(%a); }",
  "{ const %a:hidden = `${$string}+${$int}`; @int = %a.length + $int; @bool = %a.includes($string); }",
  ...["?async await $promise;", "?async await null;", "?calls console.log(`${#closure($int)}`);"],
];

/** They end a block, or stand under a condition. */
export const jumps = [
  ...["?loop break;", "?loop continue;", "?loop break;", "?loop continue;", "?switch break;"],
  ...[
    "break #label;",
    "continue #loopLabel;",
    "break #loopLabel;",
    "?returns return $result;",
    "?returns return $result;",
  ],
  ...["throw new Failure($int);", "throw new RangeError($string);", "throw $string;"],
];

const guard = "let %n:hidden = 0;";
const stop = "if (++%n > 4) break;";
const caught = "catch (%e:hidden) { console.log(`caught ${describe(%e)}`); $block }";

/** Nothing sees the order of these two, so they are plain tables. */
const counts = "const %m:hidden = new Map<string, number>(); const %k:hidden = String($string);";
const countsShown = 'console.log(%m.size, %m.get(%k), %m.get("a"), %m.has($string));';

export const compound = [
  `{ ${counts} %m.set(%k, (%m.get(%k) ?? 0) + $int); $block %m.set($string, %m.get(%k) ?? $int); ${countsShown} }`,
  `{ ${counts} if (!%m.has(%k)) { %m.delete($string); $block %m.set(%k, $int); } ${countsShown} }`,
  `{ ${counts} for (const %a:string of $words.slice(0, 4)) { const %b:int = %m.get(%a) ?? -1; if ($bool) %m.delete(%k); %m.set(%a, %b + 2); $loop } ${countsShown} }`,
  "{ const %m:hidden = new Set<number>($list); for (let %i:int = 0; %i < 3; %i++) { if (%m.has(%i)) %m.delete($int); else %m.add($int); $loop } console.log(%m.size, %m.has($int)); }",
  ...["if ($bool) { $block }", "if ($bool) { $block } else { $block }", "if ($bool) $jump", "if ($bool) $jump"],
  "if ($bool) { $block } else if ($bool) { $block } else { $block }",
  "%l:label: { $block }",
  "%l:loopLabel: for (let %i:int = 0; %i < 3; %i++) { $loop }",
  "%l:loopLabel: for (let %i:int = 3; %i > 0 && $bool; %i--, echo($int)) { $loop }",
  "for (let %i:int = 0, %j:int! = $int; %i < 2; %i++) { $loop }",
  "{ let %i:int = 0; %l:loopLabel: while (%i++ < 3 && $bool) { $loop } }",
  "{ let %i:int = 0; do { $loop } while (++%i < 3 && $bool); }",
  `{ ${guard} for (;;) { ${stop} $loop } }`,
  `{ ${guard} %l:loopLabel: for (const %a:int of $list) { ${stop} $loop } }`,
  `{ ${guard} for (let %a:string! of $string) { ${stop} $loop } }`,
  `{ ${guard} for (const [%i:int, %a:string] of $words.entries()) { ${stop} $loop } }`,
  `{ ${guard} for (const [%a:string, %b:int] of $map) { ${stop} $loop } }`,
  `{ ${guard} for (const %a:int of $set) { ${stop} $loop } }`,
  `{ ${guard} for (const %a:string in $record) { ${stop} $loop } }`,
  `{ ${guard} %l:loopLabel: for (const %a:int of relay($list)) { ${stop} $loop } }`,
  "$list.slice(0, 3).forEach($callback(int,int:int));",
  "switch ($int % 4) { case 0: { $case } case 1: case -1: { $case break; } default: { $case } case 3: { $case } }",
  "switch ($int % 3) { case $int % 3: { $case break; } case echo($int): { $case } }",
  'switch (String($string)) { case "a": { $case } case $string: { $case break; } default: { $case } }',
  `try { $block } ${caught}`,
  `try { $block if ($bool) $jump } ${caught}`,
  `try { $block $jump } ${caught} finally { $block }`,
  "try { $block } finally { $block }",
  "try { if ($bool) $jump $block } finally { $block }",
  "try { $block } catch { $block }",
  "{ const %a:int = $maybeInt; if (%a !== undefined) { $block } }",
  "{ const %a:string = $maybeString; if (%a) { $block } }",
  '{ const %a:string = $mixed as number | string | boolean; if (typeof %a === "string") { $block } }',
  '{ const %a:hidden = $shape as Shape; if (%a.kind !== "none") { let %b:int! = %a.size; $block } }',
];
