/** @library sourcebans++ sbpp_main.smx */

// What the sister plugins use of sbpp_main's exports. They reach the `Link` ones through link.ts.
import type { Ref, Size } from "typepawn/sourcemod";

export declare function SBPP_BanPlayer(admin: number, target: number, minutes: number, reason: string): void;

/** @forward */
export declare function SBPP_OnReportPlayer(handler: (reporter: number, target: number, reason: string) => void): void;

export declare function SBPP_LinkStanding(client: number, standing: Ref<string>, maxlength: Size): number;
export declare function SBPP_LinkCheck(client: number): void;
export declare function SBPP_LinkSave(writes: string): number;
export declare function SBPP_LinkReport(reporter: number, id: string, name: string, ip: string, reason: string): number;
export declare function SBPP_LinkBanMenu(admin: number, id: string, name: string, ip: string, report: number): void;
export declare function SBPP_LinkPrefix(prefix: Ref<string>, maxlength: Size): void;
export declare function SBPP_LinkStoreMoved(): boolean;
export declare function SBPP_LinkServerId(): number;
export declare function SBPP_LinkTime(): number;
export declare function SBPP_LinkHasAdmins(): boolean;
export declare function SBPP_LinkUnbannedAt(who: string): number;

/** @forward */
export declare function SBPP_OnLinkStanding(handler: (client: number) => void): void;

/** @forward */
export declare function SBPP_OnLinkOutcome(handler: (ticket: number, outcome: string) => void): void;
