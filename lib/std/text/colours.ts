// Using anything here gives all of the plugin's phrases and markup the colours of `palette.ts`.
import type { Player } from "../players/player";
import { ESCAPED_BRACE, setPainter } from "./markup";
import { GamePainter } from "./painter";
import { printable } from "./strings";
import { markup, markupOf, Phrase, type Reader, type Text } from "./text";

const painter = new GamePainter();
setPainter(painter);

/** For a plugin that wants team and RGB colours in its phrases, and uses nothing else from here. */
export function useGameColours(): void {
  setPainter(painter);
}

/** A text, by default the player's name, in the colour of the team that the player is on now. */
export function inTeamColour(player: Player, text: Text = player.name): Phrase {
  if (player.team === 2) return markup`{team2}${text}{default}`;
  return player.team === 3 ? markup`{team3}${text}{default}` : markup`{team1}${text}{default}`;
}

class OwnersText extends Phrase {
  constructor(
    private readonly text: string,
    private readonly values: Record<string, Text>,
  ) {
    super();
  }

  protected toMarkup(reader: Reader): string {
    const pieces = this.text.split("\n").map(printable).join("\n").split("{");
    return pieces.map((piece, i) => (i === 0 ? piece : this.afterBrace(piece, reader))).join("");
  }

  private afterBrace(piece: string, reader: Reader): string {
    const close = piece.indexOf("}");
    const name = piece.slice(0, Math.max(close, 0)).toLowerCase();
    for (const [key, value] of Object.entries(this.values)) {
      if (key.toLowerCase() === name) return markupOf(value, reader) + piece.slice(close + 1);
    }
    return (painter.isColour(name) ? "{" : ESCAPED_BRACE) + piece;
  }
}

/**
 * Text that a server's owner wrote, in a config file or a cvar. Its colour tags work, and `{key}` stands for one of
 * `values`, in which a string stays text. Anything else in braces is shown as it is. Never pass it what a player wrote.
 */
export function withColours(text: string, values: Record<string, Text> = {}): Phrase {
  return new OwnersText(text, values);
}
