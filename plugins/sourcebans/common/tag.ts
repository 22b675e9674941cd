import { markup, type Phrase, type Text } from "typepawn/std";

export const tag = markup`{green}[SourceBans++]{default}`;

export function tagged(text: Text): Phrase {
  return markup`${tag} ${text}`;
}
