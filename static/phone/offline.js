// This opens the driver's page without a signal. Browsers run service workers over HTTPS only.

const CACHE = "headland-phone";
const FILES = ["phone.css", "driver.js", "clock.js", "memory.js", "outbox.js", "pending.js", "position.js", "screen.js", "words.js"];
const PARTS = ["/static/icon.svg", "/static/js/stream.js", "/static/push/switch.js", ...FILES.map((name) => `/static/phone/${name}`)];
const PATIENCE_MS = 4000;

importScripts("/static/push/worker.js");
addEventListener("install", () => skipWaiting());

// A page that has opened asks for a copy. It is stored whole or not at all, so its files fit together.
addEventListener("message", (event) => {
  const stored = caches.open(CACHE).then((cache) => cache.addAll([event.data, ...PARTS]));
  event.waitUntil(stored.catch(() => {})); // with no signal or no room, the earlier copy stays
});

/** A refusal may be a proxy's, so the copy stands in for that too. The page learns itself if its link is revoked. */
async function freshOrKept(request) {
  const kept = await caches.match(request, { ignoreVary: true }).catch(() => null);
  if (!kept) return fetch(request);
  const fresh = fetch(request).then((answer) => (answer.status < 400 ? answer : kept), () => kept);
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept))]);
}

addEventListener("fetch", (event) => {
  const { mode, url } = event.request;
  if (mode === "navigate" || new URL(url).pathname.startsWith("/static/")) {
    event.respondWith(freshOrKept(event.request));
  }
});
