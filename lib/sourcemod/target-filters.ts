/** @include sourcemod */

import type { ArrayList } from "./arrays";

export const FEATURECAP_MULTITARGETFILTER_CLIENTPARAM = "SourceMod MultiTargetFilter ClientParam";

export type MultiTargetFilter = (pattern: string, clients: ArrayList, client: number) => boolean;

export declare function AddMultiTargetFilter(
  pattern: string,
  filter: MultiTargetFilter,
  phrase: string,
  phraseIsML: boolean,
): void;

export declare function RemoveMultiTargetFilter(pattern: string, filter: MultiTargetFilter): void;
