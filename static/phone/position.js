// If the driver switches it on, the open page is the machine's tracker. Browsers allow that over HTTPS only.

import { now } from "./clock.js";
import { _ } from "./language.js";
import { keep, recall } from "./memory.js";

const FIX_EVERY_MS = 5000;
const MOST_SENT = 200;
const MOST_WAITING = 5000; // seven hours without a signal

const [box, button, note] = ["position", "position-switch", "position-note"].map((id) => document.getElementById(id));
let watch = null;
let screenLock = null;
let lastFixAt = -Infinity;
let isSending = false;

async function send() {
  const sent = recall("fixes", []).slice(0, MOST_SENT);
  if (isSending || !sent.length) return;
  isSending = true;
  const options = { method: "POST", body: JSON.stringify({ location: sent }), signal: AbortSignal.timeout(15_000) };
  const answer = await fetch(`${location.pathname}/positions`, options).catch(() => null);
  if (answer?.ok) keep("fixes", recall("fixes", []).filter(({ timestamp }) => timestamp > sent.at(-1).timestamp));
  if (answer?.status === 404) setSharing(false); // The link was revoked.
  isSending = false;
}

function take({ coords: { latitude, longitude, accuracy } }) {
  note.textContent = _("Your position is being sent. Keep this page on the screen.");
  if (performance.now() - lastFixAt < FIX_EVERY_MS) return;
  lastFixAt = performance.now();
  keep("fixes", [...recall("fixes", []), { timestamp: now(), coords: { latitude, longitude, accuracy } }].slice(-MOST_WAITING));
  send();
}

function fail(error) {
  const isRefused = error.code === error.PERMISSION_DENIED;
  if (isRefused) setSharing(false);
  note.textContent = isRefused ? _("The phone does not allow it. Allow location for this page in the browser's settings.") : _("The phone has no position at present.");
}

// The lock ends whenever the page is hidden.
async function keepScreenOn() {
  if (watch !== null && !document.hidden) screenLock = await navigator.wakeLock?.request("screen").catch(() => null);
}

function setSharing(isOn) {
  keep("shares position", isOn);
  if (watch !== null) navigator.geolocation.clearWatch(watch);
  watch = isOn ? navigator.geolocation.watchPosition(take, fail, { enableHighAccuracy: true }) : null;
  button.textContent = isOn ? _("Stop sending my position") : _("Send my position");
  note.textContent = isOn ? _("Looking for your position…") : note.dataset.off;
  screenLock?.release();
  keepScreenOn();
}

if (isSecureContext && navigator.geolocation) {
  box.hidden = false;
  setSharing(recall("shares position", false));
  button.addEventListener("click", () => setSharing(watch === null));
  document.addEventListener("visibilitychange", keepScreenOn);
  setInterval(send, FIX_EVERY_MS);
}
