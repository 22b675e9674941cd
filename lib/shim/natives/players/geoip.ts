import type { Extension, Native } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";

/** In the order of `Continent`, after the unknown one. */
const CONTINENTS = ["AF", "AN", "AS", "EU", "NA", "OC", "SA"];
const EARTH_RADIUS = { kilometres: 6370.997, miles: 3958 };

/** What GeoIP's database says of an address. Any part may be missing, as it often is there. */
export interface Place {
  /** The country's two letters, and its three. */
  readonly code2?: string;
  readonly code3?: string;
  readonly country?: string;
  readonly continentCode?: string;
  readonly continent?: string;
  /** With the country's letters: `NZ-AUK`. */
  readonly regionCode?: string;
  readonly region?: string;
  readonly city?: string;
  readonly timezone?: string;
  readonly latitude?: number;
  readonly longitude?: number;
}

/** `server.use(Places)`. An address is unknown until a test says where it is. */
export class Places {
  private readonly byAddress = new Map<string, Place>();

  set(ip: string, place: Place): void {
    this.byAddress.set(ip, place);
  }

  of(address: string): Place {
    return this.byAddress.get(address.split(":")[0]) ?? {};
  }
}

type TextPart = Exclude<keyof Place, "latitude" | "longitude">;

const placeOf = (call: NativeCall): Place => call.server.use(Places).of(call.string(1));

/** With no `size`, the third parameter gives it. */
function text(part: TextPart, size?: number): Native {
  return (call) => {
    const value = placeOf(call)[part] ?? "";
    call.setString(2, size ?? call.int(3), value);
    return value !== "";
  };
}

/** The fourth parameter is a client, whose language the real one follows. */
function name(part: TextPart): Native {
  return (call) => {
    const client = call.int(4, -1);
    if (client > 0 && !call.server.clients.get(client)) throw new NativeError(`Invalid client index ${client}`);
    return text(part)(call);
  };
}

export const geoip: Extension = {
  files: ["geoip.ext"],
  libraries: ["GeoIP"],
  natives: {
    GeoipCode2: text("code2", 3),
    GeoipCode3: text("code3", 4),
    GeoipRegionCode: text("regionCode", 12),
    GeoipCountry: text("country"),
    GeoipTimezone: text("timezone"),
    GeoipCountryEx: name("country"),
    GeoipContinent: name("continent"),
    GeoipRegion: name("region"),
    GeoipCity: name("city"),
    GeoipContinentCode(call) {
      text("continentCode", 3)(call);
      return CONTINENTS.indexOf(placeOf(call).continentCode ?? "") + 1;
    },
    GeoipLatitude: (call) => floatToCell(placeOf(call).latitude ?? 0),
    GeoipLongitude: (call) => floatToCell(placeOf(call).longitude ?? 0),
    GeoipDistance(call) {
      const [fromLat, fromLon, toLat, toLon] = [1, 2, 3, 4].map((n) => (call.float(n) * Math.PI) / 180);
      const cosine =
        Math.sin(fromLat) * Math.sin(toLat) + Math.cos(fromLat) * Math.cos(toLat) * Math.cos(toLon - fromLon);
      return floatToCell(Math.acos(cosine) * (call.bool(5) ? EARTH_RADIUS.miles : EARTH_RADIUS.kilometres));
    },
  },
};
