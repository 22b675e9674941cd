/** @library l4d2_saferoom_detect l4d2_saferoom_detect.smx */

// These go by boxes that are measured for each map, so they are right where a map's nav mesh is not.

export declare function SAFEDETECT_IsEntityInStartSaferoom(entity: number): boolean;
export declare function SAFEDETECT_IsEntityInEndSaferoom(entity: number): boolean;
export declare function SAFEDETECT_IsPlayerInStartSaferoom(client: number): boolean;
export declare function SAFEDETECT_IsPlayerInEndSaferoom(client: number): boolean;
