import { compiledSource } from "../../support/compile.ts";

export const provider = (): Uint8Array =>
  compiledSource(`
    import { plugin } from "typepawn/sourcemod";
    plugin({ name: "Hooks", libraries: ["left4dhooks"] });
    /** @native */
    export function L4D2_IsTankInPlay(): boolean { return true; }`).smx;

export const consumer = (): Uint8Array =>
  compiledSource(`
    import { L4D2_IsTankInPlay } from "typepawn/sourcemod/left4dhooks";
    console.log(L4D2_IsTankInPlay());`).smx;

/** Calls one native that it cannot do without, and one that it can. */
export const orphan = (): Uint8Array =>
  compiledSource(`
    declare function Nobody_Has(): void;
    /** @optional */
    declare function Nobody_Minds(): void;
    Nobody_Has();
    Nobody_Minds();`).smx;

export const entityUser = (): Uint8Array =>
  compiledSource(`
    import { FindEntityByClassname } from "typepawn/sourcemod";
    console.log(FindEntityByClassname(-1, "player"));`).smx;
