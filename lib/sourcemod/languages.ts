/** @include sourcemod */

import type { Ref, Size } from "./interop";

export const LANG_SERVER = 0;

/** @leaf */
export declare function LoadTranslations(file: string): void;
/** @leaf */
export declare function TranslationPhraseExists(phrase: string): boolean;
/** @leaf */
export declare function IsTranslatedForLanguage(phrase: string, language: number): boolean;
/** @leaf */
export declare function SetGlobalTransTarget(client: number): void;
/** @leaf */
export declare function GetClientLanguage(client: number): number;

export declare function SetClientLanguage(client: number, language: number): void;

/** @leaf */
export declare function GetServerLanguage(): number;
/** @leaf */
export declare function GetLanguageCount(): number;
/** @leaf */
export declare function GetLanguageInfo(
  language: number,
  code?: Ref<string>,
  codeLen?: Size,
  name?: Ref<string>,
  nameLen?: Size,
): void;
/** @leaf */
export declare function GetLanguageByCode(code: string): number;
/** @leaf */
export declare function GetLanguageByName(name: string): number;

/** @leaf */
export declare function GetClientOriginalLanguage(client: number): number;
