// Mods' icons and maps' pictures, in the folders where the PHP panel keeps them.
import { randomBytes } from "node:crypto";
import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { moveFile, startOf, type ReceivedFile } from "./received-file.ts";

export const pictureBytes = 2 * 1024 * 1024;

const kinds = [
  { ending: "jpg", type: "image/jpeg", signature: /^\xff\xd8\xff/ },
  { ending: "png", type: "image/png", signature: /^\x89PNG/ },
  { ending: "gif", type: "image/gif", signature: /^GIF8[79]a/ },
];

export type Album = "games" | "maps";

const pictureName = /^\w[\w.-]{0,127}\.(jpg|png|gif)$/i;

export class PictureStore {
  private readonly folder: string;

  constructor(dataFolder: string, album: Album) {
    this.folder = join(dataFolder, "images", album);
  }

  async names(): Promise<string[]> {
    return (await readdir(this.folder).catch(() => [])).filter((name) => pictureName.test(name)).sort();
  }

  /** Its type comes from what it holds. */
  async read(name: string): Promise<{ type: string; content: Buffer } | undefined> {
    const content = pictureName.test(name) ? await readFile(join(this.folder, name)).catch(() => undefined) : undefined;
    const kind = kinds.find(({ signature }) => signature.test(content?.toString("latin1", 0, 8) ?? ""));
    return content && kind && { type: kind.type, content };
  }

  /** Moves the file in once `store` has accepted its name, in place of any with the same stem. The sender's name is not used. */
  async keep(
    file: ReceivedFile,
    store: (name: string) => Promise<void>,
    stem = randomBytes(8).toString("hex"),
  ): Promise<void> {
    const start = await startOf(file);
    const kind = kinds.find(({ signature }) => signature.test(start));
    if (!kind) throw new Error(`${file.name} is not a JPEG, PNG or GIF picture`);
    const name = `${stem}.${kind.ending}`;
    if (!pictureName.test(name)) throw new Error(`"${stem}" cannot name a picture: use letters, digits, _, - and .`);
    await store(name);
    await moveFile(file, join(this.folder, name));
    for (const other of kinds) if (other !== kind) await this.remove(`${stem}.${other.ending}`);
  }

  async remove(name: string): Promise<void> {
    if (pictureName.test(name)) await rm(join(this.folder, name), { force: true });
  }
}
