import { userInfo } from "node:os";
import { checkHold, describeHold, holdOn, removeHold, saveHold } from "../../install/hold.ts";
import { breakClaims, withInstallLock } from "../../install/lock.ts";
import { Survey } from "../../site/survey.ts";
import { Session, type FleetOptions } from "./session.ts";

function personOf({ as = userInfo().username }: { as?: string }): string {
  if (as.trim() === "" || as.length > 64) throw new Error("a lock's holder needs a name, of at most 64 characters");
  return as.trim();
}

export async function lock(
  names: string[],
  options: FleetOptions & { as?: string; comment: string; for: number },
): Promise<void> {
  const session = new Session(names, options);
  if (options.comment.length > 500) throw new Error("a lock's comment holds at most 500 characters");
  const terms = {
    by: personOf(options),
    comment: options.comment,
    until: new Date(Date.now() + options.for * 1000).toISOString(),
  };
  // Under the apply's lock, so that none is half way, and that of two people one wins.
  const outcomes = await session.onSites((site) =>
    withInstallLock(site, async () => {
      await checkHold(new Survey(site), terms.by);
      return saveHold(site, terms);
    }),
  );
  session.report(outcomes, describeHold, () => ({ lock: terms }));
}

export async function unlock(names: string[], options: FleetOptions & { as?: string; force?: boolean }): Promise<void> {
  const session = new Session(names, options);
  const person = personOf(options);
  const outcomes = await session.onSites(async (site) => {
    const survey = new Survey(site);
    if (!options.force) {
      await checkHold(survey, person).catch((error: Error) => {
        throw new Error(`${error.message}. --as names its holder, and --force ends anyone's`);
      });
    }
    const wasHeld = (await holdOn(survey).catch(() => true)) !== undefined;
    await removeHold(site);
    return (options.force && (await breakClaims(site)) > 0) || wasHeld;
  });
  session.report(
    outcomes,
    (wasLocked) => (wasLocked ? "unlocked" : "was not locked"),
    (wasLocked) => ({ wasLocked }),
  );
}
