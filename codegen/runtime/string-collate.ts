import { rangeError } from "./faults";
import { byteAt } from "./text";
import { codeAt, lengthAt } from "./utf8";

// Unicode's default order, for Latin, Greek and Cyrillic. Other characters follow, by their code points.

const symbols = "\t\n\v\f\r _-–—,;:!¡?¿.·'‘’\"“”«»()[]{}§@*/\\&#%•`^°©®+÷×<=>|~$£¥€0123456789";
/** A word for each letter. Each of its accents is a small and a capital form, with a dot for one that does not exist. */
const letters =
  "aAáÁàÀăĂâÂåÅäÄãÃąĄāĀ bB cCćĆĉĈčČċĊçÇ dDďĎđĐðÐ eEéÉèÈĕĔêÊěĚëËėĖęĘēĒ fF gGğĞĝĜġĠģĢ hHĥĤħĦ " +
  "iIíÍìÌĭĬîÎïÏĩĨ.İįĮīĪ ı. jJĵĴ kKķĶ lLĺĹľĽļĻłŁ mM nNńŃňŇñÑņŅ ŋŊ oOóÓòÒŏŎôÔöÖőŐõÕøØōŌ pP qQ ĸ. rRŕŔřŘŗŖ " +
  "sSśŚŝŜšŠşŞ tTťŤţŢ ŧŦ uUúÚùÙŭŬûÛůŮüÜűŰũŨųŲūŪ vV wWŵŴ xX yYýÝŷŶÿŸ zZźŹžŽżŻ þÞ " +
  "αΑάΆ βΒ γΓ δΔ εΕέΈ ζΖ ηΗήΉ θΘ ιΙίΊϊΪΐ. κΚ λΛ μΜ νΝ ξΞ οΟόΌ πΠ ρΡ σΣς. τΤ υΥύΎϋΫΰ. φΦ χΧ ψΨ ωΩώΏ " +
  "аА бБ вВ гГѓЃґҐ дД ђЂ еЕѐЀёЁ єЄ жЖ зЗ ѕЅ иИѝЍ іІїЇ йЙ јЈ кКќЌ лЛ љЉ мМ нН њЊ оО пП рР сС тТ ћЋ уУўЎ фФ " +
  "хХ цЦ чЧ џЏ шШ щЩ ъЪ ыЫ ьЬ эЭ юЮ яЯ";
/** Each counts as two letters, of which the first has a last accent. All have two bytes. */
const ligatures = "ßæÆœŒ";
const spelledOut = "ssaeAEoeOE";

// A weight is a letter above an accent above a bit for capitals.
const letterShift = 8;
const accentBits = 0xfe;
const firstOtherLetter = 256;

const weights = new Map<number, number>();

function fillWeights(): void {
  let letter = 0;
  for (const word of letters.split(" ")) {
    let form = (symbols.length + ++letter) << letterShift;
    for (const character of word) weights.set(codeAt(character, 0), form++);
  }
  letter = 0;
  for (const symbol of symbols) weights.set(codeAt(symbol, 0), ++letter << letterShift);
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

function weightsOf(text: string, isNumeric: boolean): number[] {
  const found: number[] = [];
  const weightOf = (code: number): number => weights.get(code) ?? (firstOtherLetter + code) << letterShift;
  for (let index = 0; index < text.length; index += lengthAt(text, index)) {
    const code = codeAt(text, index);
    if (isNumeric && isDigit(code) && (index === 0 || !isDigit(byteAt(text, index - 1)))) {
      // A number goes by its length first.
      while (byteAt(text, index) === 48 && isDigit(byteAt(text, index + 1))) index++;
      let end = index;
      while (isDigit(byteAt(text, end))) end++;
      found.push(weightOf(48), (end - index) << letterShift);
    }
    const ligature = code > 0xc0 && code < 0x160 ? ligatures.indexOf(text.slice(index, index + 2)) : -1;
    if (ligature >= 0)
      found.push(weightOf(byteAt(spelledOut, ligature)) | accentBits, weightOf(byteAt(spelledOut, ligature + 1)));
    else if (weights.has(code) || code >= 0xa0) found.push(weightOf(codeAt(text, index)));
  }
  return found;
}

function compareBy(left: number[], right: number[], bits: number): number {
  for (let index = 0; index < left.length && index < right.length; index++)
    if ((left[index] & bits) !== (right[index] & bits)) return (left[index] & bits) < (right[index] & bits) ? -1 : 1;
  return Math.sign(left.length - right.length);
}

export function localeCompare(
  self: string,
  other: string,
  locale = "en",
  options?: { numeric?: boolean; sensitivity?: string },
): number {
  if (!["en", "de", "fr", "it", "nl", "pt"].includes(locale.split("-")[0]))
    rangeError("localeCompare has only the order of en, de, fr, it, nl and pt");
  if (weights.size === 0) fillWeights();
  const [left, right] = [weightsOf(self, options?.numeric ?? false), weightsOf(other, options?.numeric ?? false)];
  const sensitivity = options?.sensitivity ?? "variant";
  return (
    compareBy(left, right, -1 << letterShift) ||
    compareBy(left, right, sensitivity === "accent" || sensitivity === "variant" ? accentBits : 0) ||
    compareBy(left, right, sensitivity === "case" || sensitivity === "variant" ? 1 : 0)
  );
}
