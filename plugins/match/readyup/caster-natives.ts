/** @library caster_system caster_system.smx */

export declare function IsClientCaster(client: number): boolean;
