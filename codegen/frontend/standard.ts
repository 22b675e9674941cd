import { Project } from "ts-morph";
import { once } from "../../lib/support/remember.ts";

const host = once(() => new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost());

/** One of TypeScript's own declaration files, such as `lib.es5.d.ts`. */
export function standardText(name: string): string | undefined {
  return host().readFile(`/node_modules/typescript/lib/${name}`);
}
