// Ready-up and pause share these, and each works without the other.
import { boolCvar } from "typepawn/std";
import { ruledCvar } from "./rules";

export const readyDelay = ruledCvar(
  "l4d_ready_delay",
  { classic: 5, competitive: 3 },
  { description: "Countdown steps before a round goes live and, under classic rules, before a pause ends", min: 0 },
);

export const readyBlips = boolCvar("l4d_ready_blips", true, {
  description: "Under classic rules, blip during the ready-up countdown and when a pause ends",
});
