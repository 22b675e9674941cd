import { moveFix, unconfirmedMove } from "../game/store.ts";
import { findingsOf, type Finding } from "./finding.ts";

const { problem, warning } = findingsOf("database");

export function checkStore(game: string): Finding[] {
  try {
    const move = unconfirmedMove(game);
    return move ? [problem(move.message, moveFix)] : [];
  } catch (error) {
    return [warning((error as Error).message, "restart the server, which writes that file again")];
  }
}
