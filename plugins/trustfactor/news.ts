// Lets whatever gathers facts ask for a review, without knowing of ratings.
import { nextFrame } from "typepawn/std";

let review: (() => void) | undefined = undefined;
let isDue = false;

export function onNews(handler: () => void): void {
  review = handler;
}

/** However often it is called within a frame, there is one review, in the next. */
export function announceNews(): void {
  if (isDue) return;
  isDue = true;
  nextFrame(() => {
    isDue = false;
    review?.();
  });
}
