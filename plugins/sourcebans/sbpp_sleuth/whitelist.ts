import { adminCommand, FileError, parseSteamId, readList, sourceModPath } from "typepawn/std";
import { tagged } from "../common/tag";
import { phrases } from "./phrases";

const file = sourceModPath("configs/sourcebans/sourcesleuth_whitelist.cfg");

let accounts = new Set<number>();

/** Gives what is wrong with the file, if anything. The list then stays as it was. */
function reload(): string | undefined {
  try {
    const listed = new Set<number>();
    for (const entry of readList(file)) {
      if (entry.startsWith("#") || entry.startsWith(";")) continue;
      const account = parseSteamId(entry.split("//")[0].replaceAll("\t", " ").split(" ")[0]);
      if (account === undefined) console.error(`${file}: "${entry}" is not a Steam ID`);
      else listed.add(account);
    }
    accounts = listed;
    return undefined;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    console.error(error.message);
    return error.message;
  }
}

export function isWhitelisted(account: number): boolean {
  return accounts.has(account);
}

adminCommand("sm_sleuth_reloadlist", { flag: "root", description: "Reads the whitelist again" }, (admin) => {
  admin.reply(tagged(reload() ?? phrases.whitelistRead(accounts.size)));
});

reload();
