import { compileTranslation, PhraseFile } from "./phrases.ts";

// Every real server has these files. Where the game folder lacks them, the keys that plugins most often borrow
// stand for themselves.
// prettier-ignore
const stockKeys: Readonly<Record<string, readonly string[]>> = {
  "core.phrases": [
    "Yes", "No", "No Access", "Back", "Next", "Previous", "Exit", "No Vote", "Name Reserved",
    "all players", "all humans", "all bots", "all alive players", "all dead players",
  ],
  "antiflood.phrases": ["Flooding the server"],
  "clientprefs.phrases": ["Client Settings", "Choose Option"],
  "common.phrases": [
    "No matching client", "No matching clients", "More than one client matched", "Unable to target", "Cannot target bot",
    "Target must be alive", "Target must be dead", "Target is not in game", "Player no longer available",
    "Command is in-game only", "Invalid Amount", "See console for output", "Vote in Progress", "Vote Not In Progress",
    "No Votes Cast", "Cancelled Vote", "Name", "Access", "On", "Off", "Spectator",
  ],
};

const wording: Readonly<Record<string, string>> = {
  "No Access": "You do not have access to this command",
};

export function stockPhraseFile(name: string): PhraseFile | undefined {
  if (!Object.hasOwn(stockKeys, name)) return undefined;
  const file = new PhraseFile();
  for (const key of stockKeys[name]) {
    file.phrases.set(key, { byLanguage: new Map([["en", compileTranslation(wording[key] ?? key, [])]]) });
  }
  return file;
}

/** SourceMod's language codes, for a game folder without `languages.cfg`. */
// prettier-ignore
export const stockLanguages: Readonly<Record<string, string>> = {
  en: "english", ar: "arabic", bg: "bulgarian", chi: "schinese", cze: "czech", da: "danish", de: "german", el: "greek",
  es: "spanish", fi: "finnish", fr: "french", he: "hebrew", hu: "hungarian", it: "italian", jp: "japanese",
  ko: "korean", lt: "lithuanian", lv: "latvian", nl: "dutch", no: "norwegian", pl: "polish", pt: "brazilian",
  pt_p: "portuguese", ro: "romanian", ru: "russian", sk: "slovak", sv: "swedish", th: "thai", tr: "turkish",
  ua: "ukrainian", vi: "vietnamese", zho: "tchinese",
};
