// What a server should hold: its plugins, then its layers in order.
import { join } from "node:path";
import { remember } from "../../../lib/support/remember.ts";
import { isLoadable } from "../../game/folder.ts";
import { basebans, displacesBasebans } from "../../install/basebans.ts";
import { contentOf, fileContent, type Content } from "../../install/content.ts";
import { isConfig, releaseFiles } from "../../install/release.ts";
import { folderOf } from "../../site/site.ts";
import type { Server } from "../file/fleet.ts";
import type { Layer } from "../file/settings.ts";
import { atPlace, refuseAt } from "../file/toml.ts";
import { readLayer, type LayerFile } from "./layer.ts";
import { fillTemplate } from "./template.ts";

export interface Wanted {
  content: Content;
  /** Absent for a file that comes with a plugin. */
  layer?: Layer;
  secretLines?: number[];
}

export type Tree = Map<string, Wanted>;

/** A plugin's config is only a start: once on the server it is the owner's, unless a layer has it. */
export const isDefaultConfig = (path: string, { layer }: Wanted): boolean => !layer && isConfig(path);

function checkClashes(tree: Tree, server: Server): void {
  const folders = new Set([...tree.keys()].map(folderOf));
  for (const folder of folders) {
    if (tree.has(folder))
      refuseAt(
        tree.get(folder)!.layer ?? server,
        `${folder} is a file in one layer of ${server.name}, and a folder in another`,
      );
    if (folder) folders.add(folderOf(folder));
  }
}

function filled({ path, content, template }: LayerFile, layer: Layer, server: Server): Wanted {
  if (template === undefined) return { content, layer };
  const { bytes, secretLines } = fillTemplate(template, server.vars, path, `${layer.name}/${path}`, server.name);
  return { content: contentOf(bytes, content.mode), layer, secretLines };
}

/** Reads each layer and plugin once, however many servers have it. `built` is the folder that `typepawn build` made. */
export function treeMaker(built: string): (server: Server) => Tree {
  const plugins = new Map<string, [string, Wanted][]>();
  const layers = new Map<string, LayerFile[]>();
  const filesOfPlugin = (name: string): [string, Wanted][] =>
    releaseFiles(built, [name]).map((path) => [path, { content: fileContent(join(built, path)) }]);
  return (server) => {
    const tree: Tree = new Map(
      server.plugins.flatMap((name) => atPlace(name, () => remember(plugins, name.text, filesOfPlugin))),
    );
    const topmost = new Map<string, { file: LayerFile; layer: Layer }>();
    for (const layer of server.layers) {
      const key = JSON.stringify([layer.folder, layer.include, layer.exclude, layer.templates]);
      for (const file of remember(layers, key, () => readLayer(layer))) topmost.set(file.path, { file, layer });
    }
    for (const [path, { file, layer }] of topmost) tree.set(path, filled(file, layer, server));
    // The running sbpp_main would move it away after each apply.
    if ([...tree.keys()].some((path) => isLoadable(path) && displacesBasebans(path))) tree.delete(basebans);
    checkClashes(tree, server);
    return tree;
  };
}
