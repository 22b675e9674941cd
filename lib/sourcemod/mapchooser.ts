/**
 * @include mapchooser
 * @library mapchooser mapchooser.smx
 */

import type { ArrayList } from "./arrays";

export enum NominateResult {
  Nominate_Added = 0,
  Nominate_Replaced = 1,
  Nominate_AlreadyInVote = 2,
  Nominate_InvalidMap = 3,
  Nominate_VoteFull = 4,
}

export enum MapChange {
  MapChange_Instant = 0,
  MapChange_RoundEnd = 1,
  MapChange_MapEnd = 2,
}

export declare function NominateMap(map: string, force: boolean, owner: number): NominateResult;

export declare function RemoveNominationByMap(map: string): boolean;

export declare function RemoveNominationByOwner(owner: number): boolean;

export declare function GetExcludeMapList(array: ArrayList): void;

export declare function GetNominatedMapList(maparray: ArrayList, ownerarray?: ArrayList | null): void;

export declare function CanMapChooserStartVote(): boolean;

export declare function InitiateMapChooserVote(when: MapChange, inputarray?: ArrayList | null): void;

export declare function HasEndOfMapVoteFinished(): boolean;

export declare function EndOfMapVoteEnabled(): boolean;

/** @forward */
export declare function OnNominationRemoved(handler: (map: string, owner: number) => void): void;

/** @forward */
export declare function OnMapVoteStarted(handler: () => void): void;
