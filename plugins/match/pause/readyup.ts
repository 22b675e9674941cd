/** @library readyup readyup.smx */

/** Whether the round is still waiting to go live. */
export declare function IsInReady(): boolean;
