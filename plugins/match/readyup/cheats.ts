// The game's cvars that make ready-up harmless.
import { type Cvar, requireCvar } from "typepawn/std";
import { inReadyUp } from "./phase";
import { disableSpawns } from "./settings";

class Cheat {
  private readonly cvar: Cvar;
  private earlier: string | undefined = undefined;

  constructor(name: string) {
    this.cvar = requireCvar(name);
  }

  switchOn(): void {
    this.earlier ??= this.cvar.text;
    this.cvar.setQuietly("1");
  }

  restore(): void {
    if (this.earlier !== undefined) this.cvar.setQuietly(this.earlier);
    this.earlier = undefined;
  }
}

const alwaysOn = [new Cheat("god"), new Cheat("sb_stop"), new Cheat("sv_infinite_primary_ammo")];
const noSpecials = new Cheat("director_no_specials");

function applySpawnSetting(): void {
  if (inReadyUp() && disableSpawns.value) noSpecials.switchOn();
  else noSpecials.restore();
}

export function switchCheatsOn(): void {
  for (const cheat of alwaysOn) cheat.switchOn();
  applySpawnSetting();
}

export function restoreCheats(): void {
  for (const cheat of alwaysOn) cheat.restore();
  noSpecials.restore();
}

disableSpawns.onChange(applySpawnSetting);
