// A value that is one of several tuples is indexed, looped over and destructured as an array.
for (const isLong of [true, false]) {
  const [first = 0, ...rest] = isLong ? [1, 2, 3] : [4];
  console.log(first, rest.join());

  const row: [string, number] | [string, number, number] = isLong ? ["long", 5, 6] : ["short", 7];
  const [name, count] = row;
  console.log(name.toUpperCase(), count + 1, row[1] * 2, row.length, row.slice(1).join("+"));
  row[1] = count + 10;
  for (const cell of row) console.log(typeof cell, cell);
}
