// What one operation on doubles costs.
import { join } from "node:path";
import { compile } from "../../codegen/compile.ts";
import { startServer } from "../../lib/shim/index.ts";
import type { Row } from "./row.ts";

const operations = ["+ of whole numbers", "+", "*", "/", "Math.sqrt", "toFixed(2)", "Shortest text", "Math.sin"];
const turns = 1000;

export function measure(): Promise<Row[]> {
  const server = startServer({ plugins: [compile(join(import.meta.dirname, "programs/doubles.ts"))] });
  const costOf = (index: number): number => {
    const before = server.counters.instructions;
    server.command(`bench ${index}`);
    return (server.counters.instructions - before) / turns;
  };
  const idle = costOf(0);
  const rows = operations.map((work, index) => ({
    work,
    unit: "instructions",
    ours: Math.round(costOf(index + 1) - idle),
  }));
  server.close();
  return Promise.resolve(rows);
}
