// Tables that the compiler hands to a plugin as constant text. It imports this file too.
// A number is its digits in base 32, lowest first, of which the last is from another run of characters.

const lastDigit = 48;
const earlierDigit = 93;

export function pack(numbers: number[]): string {
  let text = "";
  for (let rest of numbers) {
    for (; rest >= 32; rest >>= 5) text += String.fromCharCode(earlierDigit + (rest & 31));
    text += String.fromCharCode(lastDigit + rest);
  }
  return text;
}

export function unpack(text: string): number[] {
  const numbers: number[] = [];
  let value = 0;
  let shift = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= earlierDigit) {
      value |= (code - earlierDigit) << shift;
      shift += 5;
    } else {
      numbers.push(value | ((code - lastDigit) << shift));
      value = 0;
      shift = 0;
    }
  }
  return numbers;
}
