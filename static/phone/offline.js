// This opens the driver's page without a signal. Browsers run service workers over HTTPS only.

const CACHE = "headland-phone";
const FILES = ["phone.css", "driver.js", "clock.js", "language.js", "memory.js", "outbox.js", "pending.js", "position.js", "screen.js", "words.js"];
const PARTS = ["/static/icon.svg", "/static/js/stream.js", "/static/push/switch.js", ...FILES.map((name) => `/static/phone/${name}`)];
const PATIENCE_MS = 4000;

importScripts("/static/push/worker.js");
addEventListener("install", () => skipWaiting());

// A page that has opened asks for a copy. It is stored whole or not at all, so its files fit together.
addEventListener("message", (event) => {
  event.waitUntil(store(event.data).catch(() => {})); // with no signal or no room, the earlier copy stays
});

/** Each language that was used has its copy, and the bare link gets the latest. */
async function store(address) {
  const cache = await caches.open(CACHE);
  await cache.addAll([address, ...PARTS]);
  await cache.put(address.split("?")[0], await cache.match(address));
}

/** A refusal may be a proxy's, so the copy stands in for that too. The page learns itself if its link is revoked. */
async function freshOrKept(request) {
  const kept = await caches.match(request, { ignoreVary: true }).catch(() => null);
  if (!kept) return fetch(request).catch(() => caches.match(request, { ignoreVary: true, ignoreSearch: true }));
  const fresh = fetch(request).then((answer) => (answer.status < 400 ? answer : kept), () => kept);
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept))]);
}

addEventListener("fetch", (event) => {
  if (/^\/(static\/|d\/[\w-]+$)/.test(new URL(event.request.url).pathname)) {
    event.respondWith(freshOrKept(event.request));
  }
});
