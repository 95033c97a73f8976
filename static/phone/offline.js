// Opens the driver's page without a signal. Browsers run service workers over HTTPS only.

const CACHE = "headland-phone";
const PARTS = ["phone.css", "driver.js", "outbox.js", "memory.js", "screen.js"].map((name) => `/static/phone/${name}`);
const PATIENCE_MS = 4000;

// The first visit loaded before this worker could see it, so its files are fetched once more.
addEventListener("message", (event) => {
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll([event.data, "/static/icon.svg", ...PARTS])));
});

async function freshOrKept(request) {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(request, { ignoreVary: true });
  try {
    const answer = await fetch(request, kept && { signal: AbortSignal.timeout(PATIENCE_MS) });
    if (answer.status >= 500 && kept) return kept;
    await (answer.ok ? cache.put(request, answer.clone()) : cache.delete(request));
    return answer;
  } catch (error) {
    if (kept) return kept;
    throw error;
  }
}

addEventListener("fetch", (event) => {
  const { mode, url } = event.request;
  if (mode === "navigate" || new URL(url).pathname.startsWith("/static/")) {
    event.respondWith(freshOrKept(event.request));
  }
});
