/** Makes text safe as the start of a menu or panel. Left 4 Dead 2 shows nothing of one that starts with `[`. */
export function asFirstLine(text: string): string {
  return text.startsWith("[") ? `>${text}` : text;
}
