import type { Any, Fixed, Ref, Size } from "typepawn/sourcemod";
import { viewAs } from "typepawn/sourcemod";
import { printable } from "typepawn/std";
import { parseCondition, spellCondition } from "./conditions";
import { lettersOf, readLetters, type TrustFactors } from "./flags";

/** Gives the number of bytes that fit. */
function write(text: string, buffer: Ref<string>, size: number): number {
  buffer.value = text.slice(0, Math.max(size - 1, 0));
  return buffer.value.length;
}

/**
 * Reads flags' letters up to the first other byte, and returns how many it read. It knows no `*`.
 * @native
 * @stateless
 */
export function ReadTrustFactorChars(flagstring: string, condition: Ref<TrustFactors>): number {
  const { flags, end } = readLetters(flagstring, 0);
  condition.value = viewAs<TrustFactors>(flags);
  return end;
}

/**
 * Writes the flags' letters, and returns how many it wrote.
 * @native
 * @stateless
 */
export function WriteTrustFactorChars(factors: TrustFactors, flagstring: Ref<string>, maxLength: Size): number {
  return write(lettersOf(factors), flagstring, maxLength);
}

/**
 * What TrustCondition.Parse calls. It fills in the required flags, the optional ones and their count.
 * @native
 * @stateless
 */
export function ParseTrustConditionStringRaw(conditionString: string, condition: Fixed<Any, 3>): number {
  const { condition: parsed, read, fault } = parseCondition(conditionString);
  if (fault !== undefined) console.error(printable(`Nobody meets the trust condition "${conditionString}": ${fault}.`));
  condition[0] = parsed.required;
  condition[1] = parsed.optional;
  condition[2] = parsed.count;
  return read;
}

/**
 * What TrustCondition.ToString calls.
 * @native
 * @stateless
 */
export function ComposeTrustConditionStringRaw(
  condition: Fixed<Any, 3>,
  conditionString: Ref<string>,
  maxLength: Size,
): number {
  const [required, optional, count] = condition;
  return write(spellCondition({ required, optional, count }), conditionString, maxLength);
}
