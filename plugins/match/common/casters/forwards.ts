/**
 * Called when a client becomes a caster.
 * @broadcast
 */
export declare function OnCasterRegistered(client: number): void;

/**
 * Called when a client stops being a caster. Not called for sm_resetcasters.
 * @broadcast
 */
export declare function OnCasterUnregistered(client: number): void;
