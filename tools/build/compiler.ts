// All of the build that needs TypeScript. `bundle.ts` makes one file of it, and `load-compiler.ts` loads that.
export { compileEach } from "./compile-each.ts";
export { IncrementalBuild, rebuilds } from "./watch.ts";
