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

// A logical assignment to an element gives a value that can be compared, even if the element is not there.
const pair: [number, string] = [0, "b"];
const counts = [3];
console.log(0 >= (pair[0] &&= 1), (pair[1] &&= "c") > "b", (counts[0] &&= 5) > 4, 0 >= (counts[7] &&= 1));
console.log(0 >= (([0, ""] as [number, string])[0] &&= 0), 1 + (counts[0] &&= 2), -(counts[0] &&= 4), counts);

function compareNarrowed(row: [string, boolean | number], cells: (string | number)[]): void {
  if (typeof row[1] !== "boolean" && typeof cells[0] === "string") console.log(row[1] > 2, 2 > row[1], cells[0] < "b");
}
compareNarrowed(["a", 3], ["a"]);
