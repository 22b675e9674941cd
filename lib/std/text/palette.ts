// What each game's chat can show, and the bytes that ask for it.
import { EngineVersion, FormatEx, GetEngineVersion, GetUserMessageId, StringToInt, UserMsg } from "typepawn/sourcemod";

export const DEFAULT_CODE = "\x01";
/** The colour of the team of the message's author, so a message can have only one. */
export const AUTHOR_CODE = "\x03";

export interface Colour {
  readonly code: string;
  /** For `AUTHOR_CODE`: the author's team, where 0 is the server. */
  readonly team?: number;
}

interface Swatch {
  readonly rgb: number;
  readonly code: string;
}

const RED = 0xff4040;
const BLUE = 0x99ccff;
const GREY = 0xcccccc;
const RGB_CODE_BYTES = 8;

function rgbOfName(name: string): number | undefined {
  switch (name) {
    case "white":
      return 0xffffff;
    case "yellow":
      return 0xffff00;
    case "gold":
      return 0xffd700;
    case "orange":
      return 0xffa500;
    case "pink":
      return 0xffc0cb;
    case "purple":
      return 0xa050e0;
    case "cyan":
      return 0x00ffff;
    case "lime":
      return 0x00ff00;
    case "darkred":
      return 0xb00000;
    case "darkblue":
      return 0x4060ff;
    default:
      return name.length === 7 && name[0] === "#" && isHex(name.slice(1)) ? StringToInt(name.slice(1), 16) : undefined;
  }
}

function isHex(digits: string): boolean {
  for (const digit of digits) if (!"0123456789abcdef".includes(digit)) return false;
  return true;
}

function distance(a: number, b: number): number {
  let sum = 0;
  for (let shift = 0; shift <= 16; shift += 8) {
    const difference = ((a >> shift) & 255) - ((b >> shift) & 255);
    sum += difference * difference;
  }
  return sum;
}

function isLeft4Dead(engine: EngineVersion): boolean {
  return engine === EngineVersion.Engine_Left4Dead || engine === EngineVersion.Engine_Left4Dead2;
}

function codeOfRgb(rgb: number): string {
  const code = { value: "" };
  FormatEx(code, RGB_CODE_BYTES, "\x07%06X", rgb);
  return code.value;
}

function swatchesOf(engine: EngineVersion): readonly Swatch[] {
  const white = { rgb: 0xffffff, code: DEFAULT_CODE };
  if (isLeft4Dead(engine)) {
    return [white, { rgb: 0xffa500, code: "\x04" }, { rgb: 0x50b040, code: "\x05" }];
  }
  const greens = [white, { rgb: 0x40ff40, code: "\x04" }, { rgb: 0xbfff90, code: "\x05" }];
  if (engine !== EngineVersion.Engine_CSGO) return greens;
  return [
    ...greens,
    { rgb: 0xd00000, code: "\x02" },
    { rgb: RED, code: "\x07" },
    { rgb: GREY, code: "\x08" },
    { rgb: 0xede47a, code: "\x09" },
    { rgb: BLUE, code: "\x0b" },
    { rgb: 0x4b69ff, code: "\x0c" },
    { rgb: 0xd32ce6, code: "\x0e" },
    { rgb: 0xe4ae39, code: "\x10" },
  ];
}

export class Palette {
  /** CS:GO shows no colour at the very start of a message. */
  readonly opening: string;
  readonly hasAuthors = GetUserMessageId("SayText2") !== UserMsg.INVALID_MESSAGE_ID;
  private readonly hasRgb: boolean;
  private readonly redTeam: number;
  private readonly swatches: readonly Swatch[];

  constructor() {
    const engine = GetEngineVersion();
    const isRedThird = engine === EngineVersion.Engine_HL2DM || engine === EngineVersion.Engine_DODS;
    this.hasRgb =
      isRedThird ||
      engine === EngineVersion.Engine_TF2 ||
      engine === EngineVersion.Engine_CSS ||
      engine === EngineVersion.Engine_SDK2013;
    this.redTeam = isRedThird || isLeft4Dead(engine) ? 3 : 2;
    this.opening = engine === EngineVersion.Engine_CSGO ? `${DEFAULT_CODE} ` : DEFAULT_CODE;
    this.swatches = swatchesOf(engine);
  }

  /** The colour of a tag's name, in lower case. Undefined if it names none. */
  find(name: string): Colour | undefined {
    switch (name) {
      case "default":
        return { code: DEFAULT_CODE };
      case "green":
        return { code: "\x04" };
      case "olive":
        return { code: "\x05" };
      case "lightgreen":
        return { code: AUTHOR_CODE, team: 0 };
      case "red":
        return this.ofTeam(this.redTeam);
      case "blue":
        return this.ofTeam(5 - this.redTeam);
      case "grey":
      case "gray":
      case "team1":
        return this.ofTeam(1);
      case "team2":
        return this.ofTeam(2);
      case "team3":
        return this.ofTeam(3);
    }
    const rgb = rgbOfName(name);
    return rgb === undefined ? undefined : this.nearest(rgb);
  }

  private ofTeam(team: number): Colour {
    if (!this.hasRgb) return { code: AUTHOR_CODE, team };
    return this.nearest(team === 1 ? GREY : team === this.redTeam ? RED : BLUE);
  }

  private nearest(rgb: number): Colour {
    if (this.hasRgb) return { code: codeOfRgb(rgb) };
    let best = this.swatches[0];
    for (const swatch of this.swatches) if (distance(swatch.rgb, rgb) < distance(best.rgb, rgb)) best = swatch;
    return { code: best.code };
  }
}
