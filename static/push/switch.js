// This switches push messages on and off, or says why they cannot be had.

const box = document.getElementById("push");
const [words, button] = box.querySelectorAll("p, button");
const { address, worker, about } = box.dataset;

function say(text, action) {
  words.textContent = text;
  button.textContent = action ?? "";
  button.hidden = !action;
}

function obstacle() {
  if (!isSecureContext) return "browsers allow them only over HTTPS, and this address has none.";
  if (!("PushManager" in window)) return "this browser has none. On an iPhone, add this page to the Home Screen and open it there.";
  return Notification.permission === "denied" && "they are blocked in the browser's settings for this site.";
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

/** The server is told again at each visit, since the sign-in or the driver's link may be a new one. */
async function show() {
  if (obstacle()) return say(`Notifications are off: ${obstacle()}`);
  const subscription = Notification.permission === "granted" && await (await pushManager()).getSubscription();
  if (subscription) await tell("PUT", subscription);
  button.onclick = () => (subscription ? switchOff(subscription) : switchOn()).then(show).catch(fail);
  say(subscription ? `Notifications are on for ${about}.` : `Be told of ${about}, also with this page closed.`, subscription ? "Switch off" : "Notify me");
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

function fail(error) {
  say(`Notifications could not be set up. ${error instanceof TypeError ? "There is no connection." : error.message}`, "Try again");
  button.onclick = () => show().catch(fail);
}

show().catch(fail);
