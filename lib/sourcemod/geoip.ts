/**
 * @include geoip
 * @extension GeoIP geoip.ext
 */

import type { Chars, Ref, Size } from "./interop";

export enum Continent {
  CONTINENT_UNKNOWN = 0,
  CONTINENT_AFRICA = 1,
  CONTINENT_ANTARCTICA = 2,
  CONTINENT_ASIA = 3,
  CONTINENT_EUROPE = 4,
  CONTINENT_NORTH_AMERICA = 5,
  CONTINENT_OCEANIA = 6,
  CONTINENT_SOUTH_AMERICA = 7,
}

export const SYSTEM_METRIC = 0;
export const SYSTEM_IMPERIAL = 1;

/** @leaf */
export declare function GeoipCode2(ip: string, ccode: Chars<3>): boolean;
/** @leaf */
export declare function GeoipCode3(ip: string, ccode: Chars<4>): boolean;
/** @leaf */
export declare function GeoipRegionCode(ip: string, ccode: Chars<12>): boolean;
/** @leaf */
export declare function GeoipContinentCode(ip: string, ccode: Chars<3>): Continent;
/** @leaf */
export declare function GeoipCountry(ip: string, name: Ref<string>, maxlength: Size): boolean;

/**
 * @default client -1
 * @leaf
 */
export declare function GeoipCountryEx(ip: string, name: Ref<string>, maxlength: Size, client?: number): boolean;

/**
 * @default client -1
 * @leaf
 */
export declare function GeoipContinent(ip: string, name: Ref<string>, maxlength: Size, client?: number): boolean;

/**
 * @default client -1
 * @leaf
 */
export declare function GeoipRegion(ip: string, name: Ref<string>, maxlength: Size, client?: number): boolean;

/**
 * @default client -1
 * @leaf
 */
export declare function GeoipCity(ip: string, name: Ref<string>, maxlength: Size, client?: number): boolean;

/** @leaf */
export declare function GeoipTimezone(ip: string, name: Ref<string>, maxlength: Size): boolean;
/** @leaf */
export declare function GeoipLatitude(ip: string): float;
/** @leaf */
export declare function GeoipLongitude(ip: string): float;
/** @leaf */
export declare function GeoipDistance(lat1: float, lon1: float, lat2: float, lon2: float, system?: number): float;
