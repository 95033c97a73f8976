// This switches push messages on and off, or says why they cannot be had.

import { _, language } from "../phone/language.js";

const box = document.getElementById("push");
const [words, button] = box.querySelectorAll("p, button");
const { address, worker, on, off } = box.dataset;

function say(text, action) {
  words.textContent = text;
  button.textContent = action ?? "";
  button.hidden = !action;
}

function obstacle() {
  if (!isSecureContext) return _("Notifications are off: they work only over HTTPS.");
  if (!("PushManager" in window)) return _("This browser has no notifications. On an iPhone, add this page to the Home Screen and open it there.");
  return Notification.permission === "denied" && _("Notifications are blocked in the browser's settings.");
}

async function tell(method, subscription) {
  const answer = await fetch(address, { method, headers: { "Content-Type": "application/json" }, body: JSON.stringify(subscription) });
  if (answer.redirected || !answer.ok) throw new Error(answer.redirected ? "Sign in again." : (await answer.json()).detail);
  return answer;
}

async function pushManager() {
  const registration = await navigator.serviceWorker.register(worker);
  while (!registration.active) await new Promise((resolve) => setTimeout(resolve, 50));
  return registration.pushManager;
}

/** The server is told again at each visit, since the sign-in, the link or the language may be a new one. */
async function show() {
  if (obstacle()) return say(obstacle());
  const subscription = Notification.permission === "granted" && await (await pushManager()).getSubscription();
  if (subscription) await tell("PUT", subscription);
  button.onclick = () => (subscription ? switchOff(subscription) : switchOn()).then(show).catch(fail);
  say(subscription ? on : off, subscription ? _("Switch off") : _("Notify me"));
}

async function switchOn() {
  if (await Notification.requestPermission() !== "granted") return;
  const { key } = await (await tell("GET")).json();
  await (await pushManager()).subscribe({ userVisibleOnly: true, applicationServerKey: key });
}

async function switchOff(subscription) {
  await tell("DELETE", subscription);
  await subscription.unsubscribe();
}

/** The server and the browser give their reasons in English. */
function fail(error) {
  const reason = error instanceof TypeError ? _("No signal.") : language === "en" ? error.message : "";
  say(`${_("Notifications could not be set up.")} ${reason}`, _("Try again"));
  button.onclick = () => show().catch(fail);
}

show().catch(fail);
