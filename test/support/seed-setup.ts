// The plugins and lib/std are tested with players who load slowly, and with plugins that load in any order.
// Each test has a seed of its own, which is the same in every run. TYPEPAWN_SEED=n gives them all other ones.
import { seedOf } from "../../lib/shim/core/random.ts";
import { seedTests } from "../../lib/shim/vitest.ts";

seedTests(({ file, name }) =>
  /^test\/(plugins|lib\/std)\//.test(file) ? seedOf(`${process.env.TYPEPAWN_SEED ?? 0} ${name}`) : undefined,
);
