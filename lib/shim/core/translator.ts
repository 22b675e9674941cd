import { parseSmc, type SmcSection, smcSection, SmcSyntaxError, smcValue } from "../../formats/smc.ts";
import { SOURCEMOD } from "./game-files.ts";
import { PhraseFile, type Translation } from "./phrases.ts";
import type { Plugin } from "./plugin.ts";
import type { Server } from "./server.ts";
import { stockLanguages, stockPhraseFile } from "./stock-phrases.ts";

export interface Language {
  readonly code: string;
  /** In lower case. The first is its own; the rest are aliases. */
  readonly names: string[];
}

export class Translator {
  /** The client whose language `%t` uses; 0 for the server. */
  target = 0;
  languages: Language[] = [];
  serverLanguage = 0;
  private readonly files = new Map<string, PhraseFile>();

  constructor(private readonly server: Server) {}

  /** Reads the languages again, and each phrase file when it is next used. */
  reload(): void {
    const listed = smcSection(this.parse("configs/languages.cfg"), "Languages")?.pairs;
    this.languages = [];
    for (const [code, name] of listed?.map(({ key, value }) => [key, value]) ?? Object.entries(stockLanguages)) {
      const known = this.languages[this.languageByCode(code)];
      if (known) known.names.push(name.toLowerCase());
      else this.languages.push({ code, names: [name.toLowerCase()] });
    }
    const configured = smcValue(smcSection(this.parse("configs/core.cfg"), "Core"), "ServerLang");
    this.serverLanguage = Math.max(0, this.languageByCode(configured ?? "en"));
    this.files.clear();
  }

  /** -1 if there is none. */
  languageByCode(code: string): number {
    return this.languages.findIndex((language) => language.code === code);
  }

  languageByName(name: string): number {
    return this.languages.findIndex(({ names }) => names.includes(name.toLowerCase()));
  }

  addFile(plugin: Plugin, name: string): void {
    if (!plugin.phraseFiles.includes(name)) plugin.phraseFiles.push(name);
    this.file(name);
  }

  exists(files: readonly string[], key: string): boolean {
    return files.some((name) => this.file(name).phrases.has(key));
  }

  find(files: readonly string[], key: string, language: number): Translation | undefined {
    const code = this.languages[language]?.code;
    for (const name of files) {
      const translation = this.file(name).phrases.get(key)?.byLanguage.get(code);
      if (translation) return translation;
    }
    return undefined;
  }

  /** In the client's language, else in the server's, else in English. */
  forClient(files: readonly string[], key: string, index: number): Translation | undefined {
    const language = this.server.clients.get(index)?.language ?? this.serverLanguage;
    return this.find(files, key, language) ?? this.find(files, key, this.serverLanguage) ?? this.find(files, key, 0);
  }

  /** One of SourceMod's own phrases that has no parameters. */
  core(key: string, client: number, file = "core.phrases"): string {
    return this.forClient([file], key, client)?.format ?? key;
  }

  private file(name: string): PhraseFile {
    const file = this.files.get(name) ?? this.read(name);
    this.files.set(name, file);
    return file;
  }

  private read(name: string): PhraseFile {
    const main = this.parse(`translations/${name}.txt`);
    const stock = main ? undefined : stockPhraseFile(name);
    if (!main && !stock) this.server.emit("error", `[SM] Could not read the translation file "${name}.txt"`);
    const file = stock ?? new PhraseFile();
    const translated = this.languages.slice(1).map(({ code }) => this.parse(`translations/${code}/${name}.txt`));
    for (const warning of [main, ...translated].flatMap((section) => (section ? file.add(section) : []))) {
      this.server.emit("error", `[SM] In the translation file "${name}.txt": ${warning}`);
    }
    return file;
  }

  private parse(path: string): SmcSection | undefined {
    const bytes = this.server.files.read(`${SOURCEMOD}/${path}`);
    try {
      return bytes && parseSmc(bytes, path);
    } catch (error) {
      if (!(error instanceof SmcSyntaxError)) throw error;
      this.server.emit("error", `[SM] ${error.message}`);
      return undefined;
    }
  }
}
