import type { Settings } from "../settings.ts";

/** What a reader may see, and so search by. */
export interface Sight {
  addresses: boolean;
  /** Never without addresses, from which they come. */
  countries: boolean;
  adminNames: boolean;
  comments: boolean;
  /** Only staff search in comments, public or not. */
  staff: boolean;
}

/** `senior` is as `isSenior` judges. */
export function sightOf(settings: Settings, staff: boolean, senior = staff): Sight {
  const addresses = (settings.hideAddressesFromJuniors ? senior : staff) || !settings.hideAddresses;
  return {
    addresses,
    countries: addresses && !settings.hideCountries,
    adminNames: staff || !settings.hideAdminNames,
    comments: staff || settings.publicComments,
    staff,
  };
}
