// Keys, JSON and generators where they meet accessors, deletion, freezing, holes and unknown.
const attempt = (f: () => string) => {
  try {
    console.log(f());
  } catch (e) {
    console.log("threw " + (e instanceof Error ? e.name : ""));
  }
};
attempt(() => {
  const o = {
    a: 1,
    get b() {
      return this.a + 1;
    },
    m() {
      return this.a;
    },
  };
  return JSON.stringify(o) + Object.keys(o).join();
});
attempt(() => {
  class K {
    x?: number = 1;
    y = 2;
  }
  const k = new K();
  delete k.x;
  const s = Object.keys(k).join();
  k.x = 3;
  return s + JSON.stringify(k);
});
attempt(() => {
  const d: Record<string, number> = { a: 1 };
  Object.freeze(d);
  delete d.a;
  return "no";
});
attempt(() => {
  const d: Record<string, number> = { a: 1 };
  Object.freeze(d);
  d.b = 1;
  return "no";
});
attempt(() => {
  let x;
  try {
    x = JSON.stringify(1);
  } catch {
    x = 0;
  }
  return `${x}`;
});
attempt(() => {
  class R {
    [Symbol.dispose]() {
      console.log("bye");
    }
  }
  function* g() {
    using _resource = new R();
    yield 1;
    yield 2;
  }
  const [a] = g();
  return `${a}`;
});
attempt(() => {
  const p = JSON.parse('{"z":1,"a":2,"q":[1]}') as { a: number; z: number; w?: string };
  p.w = "n";
  p.a++;
  return JSON.stringify(p) + Object.keys(p).join() + ("q" in p);
});
attempt(() => {
  const o: { a?: number; b: number } = { b: 1, a: undefined };
  return JSON.stringify(o) + Object.keys(o).join() + Object.entries(o).length;
});
attempt(() => {
  const m = new Map<string, { n: number }[]>([["k", [{ n: 1 }]]]);
  return JSON.stringify([...m]) + JSON.stringify(Object.fromEntries(m));
});
attempt(() => {
  const u: unknown = [{ a: [1, 2] }];
  return JSON.stringify(u);
});
attempt(() => {
  const rows = [{ id: 1 }];
  const u: unknown = rows;
  return JSON.stringify({ u });
});
attempt(() => {
  const a = new Array<number>(2);
  a[1] = 4;
  return JSON.stringify(a) + Object.keys(a).join();
});
attempt(() => {
  const f: float[] = [0.5, 1];
  return JSON.stringify({ f, t: [1, "a", true] as const });
});
attempt(() => {
  const a = [3, 1];
  let n = 0;
  for (const i in a) n += Number(i);
  const d: Record<string, boolean> = {};
  d[1.5] = true;
  d[-0] = false;
  return n + JSON.stringify(d);
});
attempt(() => {
  function* g() {
    const x: unknown = yield 1;
    yield x;
  }
  const i = g();
  i.next();
  return `${i.next("s").value}`;
});
attempt(() => {
  const o: Record<string, number | undefined> = { a: undefined };
  return `${"a" in o} ${Object.keys(o).length} ${JSON.stringify(o)} ${Object.hasOwn(o, "a")}`;
});
attempt(() => {
  class E extends Error {
    code = 1;
  }
  return JSON.stringify(new E("m")) + ("message" in new E("m"));
});
attempt(() => {
  const base = { a: 1 };
  const wide = { a: 1, b: 2 };
  const l: { a: number }[] = [base, wide];
  return JSON.stringify(l);
});
attempt(() => {
  const i = [1, 2, 3][Symbol.iterator]();
  const [a] = i;
  const [b] = i;
  return `${a}${b}`;
});
