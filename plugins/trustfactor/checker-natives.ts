/** @library sourcechecker++ sbpp_checker.smx */

/** Only Typepawn's checker has this. */
export declare function SBPP_CheckerIsClientChecked(client: number): boolean;
export declare function SBPP_CheckerGetClientsBans(client: number): number;
export declare function SBPP_CheckerGetClientsComms(client: number): number;

/** @forward */
export declare function SBPP_CheckerClientBanCheckPost(handler: (client: number) => void): void;
