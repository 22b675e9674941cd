// What a site holds, each folder listed once. Make a new one after a change.
import { hashOfBytes } from "../../lib/support/hash.ts";
import { remember } from "../../lib/support/remember.ts";
import { folderOf, inFolder, type Entry, type Site } from "./site.ts";

/** Only a link that leads in a circle gets here. */
const deepestFolder = 24;

const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export class Survey {
  private readonly listings = new Map<string, Promise<Map<string, Entry>>>();
  private readonly spellings = new WeakMap<Map<string, Entry>, Map<string, Entry>>();

  constructor(readonly site: Site) {}

  /** Empty if there is no such folder. */
  listing(folder: string): Promise<Map<string, Entry>> {
    return remember(this.listings, folder, async () => {
      if (folder !== "" && (await this.entry(folder))?.kind !== "folder") return new Map<string, Entry>();
      const entries = await this.site.list(folder);
      // To take it for empty would be to replace its files with no backup.
      if (!entries) throw new Error(`could not list ${folder || "the folder"}: this login may not enter it`);
      return new Map(entries.map((entry) => [entry.name, entry]));
    });
  }

  async entry(path: string): Promise<Entry | undefined> {
    const listing = await this.listing(folderOf(path));
    const name = nameOf(path);
    const found = listing.get(name);
    if (found) return found;
    // On Windows, a name in other letter case is the same file.
    const lowered = remember(
      this.spellings,
      listing,
      () => new Map([...listing].map(([key, entry]) => [key.toLowerCase(), entry])),
    );
    const twin = lowered.get(name.toLowerCase());
    return twin && (await this.site.exists(path)) ? twin : undefined;
  }

  /** As `entry` gives them, but with one wait for each folder. */
  async entries(paths: string[]): Promise<(Entry | undefined)[]> {
    const folders = paths.map(folderOf);
    const listed = [...new Set(folders)].map(async (folder) => [folder, await this.listing(folder)] as const);
    const listings = new Map(await Promise.all(listed));
    const found = paths.map((path, index) => listings.get(folders[index])!.get(nameOf(path)));
    for (const [index, path] of paths.entries()) found[index] ??= await this.entry(path);
    return found;
  }

  /** The path in the letter case that the server has it in. */
  async spelling(path: string): Promise<string> {
    return path && inFolder(await this.spelling(folderOf(path)), (await this.entry(path))?.name ?? nameOf(path));
  }

  async file(path: string): Promise<Entry | undefined> {
    const entry = await this.entry(path);
    return entry?.kind === "file" ? entry : undefined;
  }

  /** Sorted. `enters` spares the listing of folders that do not matter. */
  async filesUnder(folder: string, enters = (_folder: string): boolean => true): Promise<string[]> {
    if (folder.split("/").length > deepestFolder) return [];
    const entries = [...(await this.listing(folder)).values()].sort((a, b) => (a.name < b.name ? -1 : 1));
    const found = entries.map(async ({ name, kind }) => {
      const path = inFolder(folder, name);
      return kind === "folder" && enters(path) ? this.filesUnder(path, enters) : kind === "file" ? [path] : [];
    });
    return (await Promise.all(found)).flat();
  }

  /** Undefined if there is no such file. */
  async read(path: string): Promise<Buffer | undefined> {
    return (await this.file(path)) && this.site.read(path);
  }

  /** Null if there is no such file. */
  async hashOf(path: string): Promise<string | null> {
    const bytes = await this.read(path);
    return bytes ? hashOfBytes(bytes) : null;
  }
}
