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

  get isOn(): boolean {
    return this.cvar.bool;
  }

  switchOff(): void {
    this.cvar.setQuietly("0");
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

const god = new Cheat("god");
const stoppedBots = new Cheat("sb_stop");
const alwaysOn = [god, stoppedBots, new Cheat("sv_infinite_primary_ammo")];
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

// Nobody plays like that. An earlier ready-up plugin was stopped halfway, and these are not values to go back to.
if (god.isOn && stoppedBots.isOn) for (const cheat of [...alwaysOn, noSpecials]) cheat.switchOff();

disableSpawns.onChange(applySpawnSetting);
