// The server's zone is UTC here. `test/reference/numbers.test.ts` has other zones.
console.log(new Date(86400 * 1000).toISOString());

const stamp = 1800000123;
const banned = new Date(stamp * 1000);
const ends = new Date(banned.getTime() + 30 * 24 * 60 * 60 * 1000);
console.log(banned, ends.toJSON(), ends > banned, ends <= banned, +ends - +banned, Number(ends), ends instanceof Date);
console.log(`${banned}`, "on " + banned, banned.toUTCString(), banned.toDateString(), banned.getTimezoneOffset());

const copy = new Date(ends);
console.log(copy.setMonth(13, 31), copy.setUTCHours(25), copy.getDate(), copy.getDay(), ends.getUTCMonth());
console.log(new Date(2024, 1, 29, 13).toISOString(), Date.UTC(99, 11), Date.parse("2024-02-29 13:05:09"));

const never = new Date("soon");
console.log(never.getTime(), never.getFullYear(), never.setHours(1), String(never), `${never.toJSON()}`, never);
try {
  never.toISOString();
} catch (error) {
  console.log(`${error}`);
}
console.log(never.setFullYear(2000), new Date(8.64e15).toISOString(), new Date(8.64e15 + 1).getTime());

function latest(moments: (Date | string | number)[]): Date {
  return moments.map((moment) => new Date(moment)).sort((a, b) => b.valueOf() - a.valueOf())[0];
}
const ban = { by: "Mira", at: latest([0, "March 3, 2031 10:00 GMT+0100", banned]) };
console.log(ban, new Map([[ban.at, 1]]).has(ban.at));

const start = Date.now();
console.log(start > 1e12, Number.isInteger(start), new Date().getTime() >= start);
