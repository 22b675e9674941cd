/**
 * @include basecomm
 * @library basecomm basecomm.smx
 */

/** @forward */
export declare function BaseComm_OnClientMute(handler: (client: number, muteState: boolean) => void): void;

/** @forward */
export declare function BaseComm_OnClientGag(handler: (client: number, gagState: boolean) => void): void;

export declare function BaseComm_IsClientGagged(client: number): boolean;

export declare function BaseComm_IsClientMuted(client: number): boolean;

/** False if nothing changed. */
export declare function BaseComm_SetClientGag(client: number, gagState: boolean): boolean;

/** False if nothing changed. */
export declare function BaseComm_SetClientMute(client: number, muteState: boolean): boolean;
