// NaN, the infinities and both zeros, in every kind of comparison.
const values: float[] = [0.0, -0.0, 1.5, NaN, Infinity, -Infinity, -2.5];
for (const a of values)
  console.log(
    values.map((b) => `${+(a === b)}${+(a !== b)}${+(a < b)}${+!(a >= b)}${+!(a <= b)}`).join(" "),
    !a,
    a ? 1 : 2,
    Math.max(a, 1),
    Math.min(a, 1),
    Math.sign(a),
    Math.abs(a),
    a % 2,
    values.includes(a),
    values.indexOf(a),
  );
const s = new Set<float>(values);
console.log(s.size, s.has(NaN), s.has(0));
for (const a of values) {
  let n = 0;
  while (a !== a && n < 2) n++;
  switch (a) {
    case values[3]:
      console.log("nan");
      break;
    case 0:
      console.log("zero");
      break;
    default:
      console.log(n, a.toFixed(1), `${a}`);
  }
}
