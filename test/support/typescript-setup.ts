// Gives the tests the compiler at the speed that the command line has it.
import { preloadTypeScript } from "../../tools/build/code-cache.ts";

preloadTypeScript(undefined);
