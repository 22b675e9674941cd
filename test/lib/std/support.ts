import { compiled } from "../../support/compile.ts";

export const fixture = (name: string) => compiled(`test/lib/std/plugins/${name}.ts`);
