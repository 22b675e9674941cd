import { type Any, RequestFrame } from "typepawn/sourcemod";

interface Request {
  readonly id: number;
  readonly action: () => void;
  next: Request | undefined;
}

// SourceMod answers requests in the order that they were made, so a queue serves.
let oldest: Request | undefined;
let newest: Request | undefined;
let lastId = 0;

function answer(id: Any): void {
  // It drops those that fall due while the plugin is paused.
  let request = oldest;
  while (request !== undefined && request.id !== id) request = request.next;
  if (request === undefined) return;
  oldest = request.next;
  if (oldest === undefined) newest = undefined;
  request.action();
}

export function nextFrame(action: () => void): void {
  const request: Request = { id: ++lastId, action, next: undefined };
  if (newest === undefined) oldest = request;
  else newest.next = request;
  newest = request;
  RequestFrame(answer, request.id);
}
