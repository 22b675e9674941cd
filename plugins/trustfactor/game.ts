import { FileError, gameFolder, parseInteger, readConfigUpToSlip, readList, sourceModPath } from "typepawn/std";

function readAppId(): number | undefined {
  try {
    const line = readList("steam.inf").find((entry) => entry.toLowerCase().startsWith("appid="));
    return parseInteger(line?.split("=")[1].trim() ?? "");
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    console.error(error.message);
    return undefined;
  }
}

/** An owner may have added a game to the file that the original came with. */
function readPremiumApp(): number | undefined {
  const game = gameFolder();
  const { root, slip } = readConfigUpToSlip(sourceModPath("gamedata/trustfactor.games.txt"));
  if (slip !== undefined) console.error(slip);
  const stated = (section: string, fallback: number): number =>
    root.section("Games").section(section).section("Keys").int("PremiumAppId", fallback);
  const app = stated(game, stated("#default", game === "tf" ? 459 : game === "csgo" ? 624820 : 0));
  return app > 0 ? app : undefined;
}

/** This game on Steam. */
export const appId = readAppId();
/** What its paying players own, if it is a free game. */
export const premiumApp = readPremiumApp();
