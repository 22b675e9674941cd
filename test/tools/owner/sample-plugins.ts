import { inflateSync } from "node:zlib";
import { compiledSource } from "../../support/compile.ts";

export const provider = (): Uint8Array =>
  compiledSource(`
    import { plugin } from "typepawn/sourcemod";
    plugin({ name: "Hooks", libraries: ["left4dhooks"] });
    /** @native */
    export function L4D2_IsTankInPlay(): boolean { return true; }`).smx;

export const consumer = (): Uint8Array =>
  compiledSource(`
    import { L4D2_IsTankInPlay } from "typepawn/sourcemod/left4dhooks";
    console.log(L4D2_IsTankInPlay());`).smx;

/** Calls one native that it cannot do without, and one that it can. */
export const orphan = (): Uint8Array =>
  compiledSource(`
    declare function Nobody_Has(): void;
    /** @optional */
    declare function Nobody_Minds(): void;
    Nobody_Has();
    Nobody_Minds();`).smx;

export const entityUser = (): Uint8Array =>
  compiledSource(`
    import { FindEntityByClassname } from "typepawn/sourcemod";
    console.log(FindEntityByClassname(-1, "player"));`).smx;

/** The plugin, unpacked, with a shorter name written over one in its table of names. */
export function withNativeRenamed(smx: Uint8Array, name: string, shorter: string): Buffer {
  const file = Buffer.from(smx);
  const packedFrom = file.readUInt32LE(20);
  const image = Buffer.concat([file.subarray(0, packedFrom), inflateSync(file.subarray(packedFrom))]);
  image.writeUInt8(0, 6);
  image.writeUInt32LE(image.length, 7);
  for (let at; (at = image.indexOf(`${name}\0`)) >= 0;) image.write(`${shorter}\0`, at);
  return image;
}

/** Opens a phrase file as a plugin written in SourcePawn does, with no English of its own. */
export const phraseUser = (): Uint8Array =>
  compiledSource(`
    import { LoadTranslations, TranslationPhraseExists } from "typepawn/sourcemod";
    LoadTranslations("autopause.phrases");
    console.log(TranslationPhraseExists("Crashed"));`).smx;
