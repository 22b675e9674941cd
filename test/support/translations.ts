import path from "node:path";
import { packageRoot } from "../../lib/support/package-root.ts";

/** For a server's `copy`: the shipped phrase files, in place of the English that is built into a plugin. */
export const withTranslations = { "addons/sourcemod/translations": path.join(packageRoot, "translations") };
