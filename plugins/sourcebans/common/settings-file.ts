import { ConfigSection, readConfigUpToSlip } from "typepawn/std";

export interface Settings {
  /** The file's outermost section. */
  root: ConfigSection;
  /** What is wrong with the file, with its line. */
  slip: string | undefined;
  /** False if the file is missing or has a slip, so that a key that is not there may still be meant. */
  isWhole: boolean;
}

/** A file of sections, one of them `Config`. What stands before a slip holds, and the rest stays as it was. */
export class SettingsFile {
  private last = new ConfigSection();

  constructor(
    private readonly path: string,
    private readonly rootName: string,
  ) {}

  read(): Settings {
    const { root: file, slip } = readConfigUpToSlip(this.path);
    // SourceBans++ does not look at the outermost name.
    const root = file.findSection(this.rootName) ?? file.sections.at(0) ?? new ConfigSection();
    if (slip !== undefined) this.fillIn(root);
    this.last = root;
    return { root, slip, isWhole: slip === undefined && file.sections.length > 0 };
  }

  private fillIn(root: ConfigSection): void {
    for (const earlier of this.last.sections)
      if (root.findSection(earlier.name) === undefined) root.sections.push(earlier);
    const settings = root.section("Config");
    const unread = this.last.section("Config").entries.filter(({ key }) => !settings.has(key));
    settings.entries.push(...unread);
  }
}
