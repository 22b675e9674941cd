// The community's logo: the picture under `images/` in the data folder that the setting names.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { isFile } from "../../../lib/support/files.ts";
import { found, type Handler } from "./route.ts";
import type { Visit } from "./visit.ts";

export function logoFile({ settings: { logo }, panel }: Visit): string | undefined {
  const file = join(panel.dataFolder, "images", logo);
  return /^([\w-]+\/)*[\w-][\w.-]*\.(png|jpg|gif)$/.test(logo) && logo.length < 200 && isFile(file) ? file : undefined;
}

export const sendLogo: Handler = async (visit) => {
  const file = found(logoFile(visit));
  const type = `image/${file.slice(-3).replace("jpg", "jpeg")}`;
  return visit.context.body(new Uint8Array(await readFile(file)), 200, {
    "content-type": type,
    "cache-control": "max-age=3600",
  });
};
