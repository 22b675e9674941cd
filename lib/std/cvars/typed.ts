import { type ConVar, LogError, strcmp, TrimString } from "typepawn/sourcemod";
import { createCvar, Cvar, type CvarOptions } from "./cvar";

export class IntCvar extends Cvar {
  get value(): number {
    return this.handle.IntValue;
  }

  set value(value: number) {
    this.int = value;
  }
}

export class FloatCvar extends Cvar {
  get value(): float {
    return this.handle.FloatValue;
  }

  set value(value: float) {
    this.float = value;
  }
}

export class DoubleCvar extends Cvar {
  get value(): double {
    return this.double;
  }

  set value(value: double) {
    this.double = value;
  }
}

export class BoolCvar extends Cvar {
  get value(): boolean {
    return this.handle.BoolValue;
  }

  set value(value: boolean) {
    this.bool = value;
  }
}

export class TextCvar extends Cvar {
  get value(): string {
    return this.text;
  }

  set value(value: string) {
    this.text = value;
  }
}

/** One of a few words, in any letter case. Any other is logged and undone. Reading it calls no native. */
export class ChoiceCvar<T extends string> extends Cvar {
  private choice: T;

  constructor(
    name: string,
    handle: ConVar,
    private readonly choices: readonly T[],
  ) {
    super(name, handle);
    this.choice = choices[0];
    this.read();
    this.onChange(() => this.read());
  }

  get value(): T {
    return this.choice;
  }

  set value(value: T) {
    this.text = value;
  }

  private read(): void {
    const { text } = this;
    const word = { value: text };
    TrimString(word);
    let allowed = "";
    for (const choice of this.choices) {
      if (strcmp(choice, word.value, false) === 0) {
        this.choice = choice;
        return;
      }
      allowed += (allowed === "" ? "" : " or ") + choice;
    }
    LogError('%s must be %s, not "%s". It stays %s.', this.name, allowed, text, this.choice);
    this.text = this.choice;
  }
}

export function intCvar(name: string, initial: number, options: CvarOptions = {}): IntCvar {
  return new IntCvar(name, createCvar(name, `${initial}`, options));
}

export function floatCvar(name: string, initial: float, options: CvarOptions = {}): FloatCvar {
  const text = `${initial}`;
  return new FloatCvar(name, createCvar(name, text.includes(".") ? text : `${text}.0`, options));
}

/** For a share or a length of time that is computed with. `0.6` as a float is a little more than 0.6. */
export function doubleCvar(name: string, initial: double, options: CvarOptions = {}): DoubleCvar {
  return new DoubleCvar(name, createCvar(name, `${initial}`, options));
}

export function boolCvar(name: string, initial: boolean, options: CvarOptions = {}): BoolCvar {
  return new BoolCvar(name, createCvar(name, initial ? "1" : "0", options, true));
}

export function textCvar(name: string, initial: string, options: CvarOptions = {}): TextCvar {
  return new TextCvar(name, createCvar(name, initial, options));
}

/** The first choice is the default. */
export function choiceCvar<T extends string>(
  name: string,
  choices: readonly T[],
  options: CvarOptions = {},
): ChoiceCvar<T> {
  return new ChoiceCvar(name, createCvar(name, choices[0], options), choices);
}
