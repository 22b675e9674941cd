// What a server should hold: its plugins, then its layers in order.
import { basename, join } from "node:path";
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

type Topmost = Map<string, { file: LayerFile; layer: Layer }>;

interface Shape {
  tree: Tree;
  templates: { file: LayerFile; layer: Layer }[];
}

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
  const { bytes, secretLines } = fillTemplate(template!, server.vars, path, `${layer.name}/${path}`, server.name);
  return { content: contentOf(bytes, content.mode), layer, secretLines };
}

/** A layer made from a server holds its old `pause` or `sbpp_main`, and would win over ours without a word. */
function shadows(ours: Tree, topmost: Topmost): string[] {
  const identity = (path: string): string => (isLoadable(path) ? basename(path).toLowerCase() : path);
  const hashes = new Map([...ours].map(([path, { content }]) => [identity(path), content.hash]));
  return [...(ours.size > 0 ? topmost : [])]
    .filter(
      ([path, { file }]) => !isConfig(path) && (hashes.get(identity(path)) ?? file.content.hash) !== file.content.hash,
    )
    .map(
      ([path, { layer }]) =>
        `${layer.name}/${path} takes the place of the one that "plugins" brings. Unless you mean that, delete or exclude it.`,
    );
}

/** Reads each layer and plugin once, however many servers have it. `built` is the folder that `typepawn build` made. */
export function treeMaker(built: string, warn: (text: string) => void): (server: Server) => Tree {
  const shapes = new Map<string, Shape>();
  const warnings = new Map<string, void>();
  const plugins = new Map<string, [string, Wanted][]>();
  const layers = new Map<string, LayerFile[]>();
  const filesOfPlugin = (name: string): [string, Wanted][] =>
    releaseFiles(built, [name]).map((path) => [path, { content: fileContent(join(built, path)) }]);
  const keyOf = ({ folder, include, exclude, templates }: Layer): string =>
    JSON.stringify([folder, include, exclude, templates]);

  /** All but the values in its templates. */
  function shapeFor(server: Server): Shape {
    const tree: Tree = new Map(
      server.plugins.flatMap((name) => atPlace(name, () => remember(plugins, name.text, filesOfPlugin))),
    );
    const topmost: Topmost = new Map();
    for (const layer of server.layers)
      for (const file of remember(layers, keyOf(layer), () => readLayer(layer)))
        topmost.set(file.path, { file, layer });
    for (const text of shadows(tree, topmost)) remember(warnings, text, warn);
    for (const [path, { file, layer }] of topmost) tree.set(path, { content: file.content, layer });
    // The running sbpp_main would move it away after each apply.
    if ([...tree.keys()].some((path) => isLoadable(path) && displacesBasebans(path))) tree.delete(basebans);
    checkClashes(tree, server);
    return {
      tree,
      templates: [...topmost.values()].filter(({ file }) => file.template !== undefined && tree.has(file.path)),
    };
  }

  return (server) => {
    const key = JSON.stringify([server.plugins.map(({ text }) => text), server.layers.map(keyOf)]);
    const { tree, templates } = remember(shapes, key, () => shapeFor(server));
    if (templates.length === 0) return tree;
    const own = new Map(tree);
    for (const { file, layer } of templates) own.set(file.path, filled(file, layer, server));
    return own;
  };
}
