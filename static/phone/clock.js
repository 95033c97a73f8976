// Reports carry the server's time. The phone's clock may be wrong, and may be corrected at any moment.

import { keep, recall } from "./memory.js";

const TOLERANCE_MS = 2000;

// This stays the same until the clock is set, the phone sleeps or the page is opened anew.
const origin = () => Date.now() - performance.now();
const isUnbroken = (since) => Math.abs(since.origin - origin()) < TOLERANCE_MS;
const lastContact = () => recall("clock", { ahead: 0, latest: 0 });

export function setClock(serverNow) {
  keep("clock", { ahead: serverNow - Date.now(), latest: serverNow, origin: origin() });
}

export const now = () => Math.max(Date.now() + lastContact().ahead, lastContact().latest + 1);

/** Returns the time of a tap, with a `doubt` if the clock may have been set since the last contact. */
export function timeOfTap() {
  const [clock, at] = [lastContact(), now()];
  if (!isUnbroken(clock)) return { at, doubt: { phone: Date.now(), origin: origin(), ahead: clock.ahead, after: clock.latest } };
  keep("clock", { ...clock, latest: at });
  return { at };
}

/** The clock ran as it did before the tap, or as it does now. The time that is possible wins. */
export function settledTime(doubt, previousTap, serverNow) {
  const earliest = Math.max(doubt.after, previousTap) + 1;
  const [asBefore, asNow] = [doubt.phone + doubt.ahead, doubt.phone + serverNow - Date.now()];
  const isPossible = earliest - TOLERANCE_MS <= asBefore && asBefore <= serverNow + TOLERANCE_MS;
  return Math.max(earliest, Math.min(serverNow, isPossible && !isUnbroken(doubt) ? asBefore : asNow));
}
