// A customer's page is kept current. Without a signal it stays as it is, and says from when it is.

import { language } from "./language.js";

const EVERY_MS = 60_000;

async function refresh() {
  if (document.hidden) return;
  const answer = await fetch(`${location.pathname}?lang=${language}`).catch(() => null);
  if (![200, 404].includes(answer?.status)) return;
  const fresh = new DOMParser().parseFromString(await answer.text(), "text/html");
  for (const part of ["h1", "main"]) {
    const [now, before] = [fresh, document].map((page) => page.querySelector(part));
    if (now && now.innerHTML !== before.innerHTML) before.replaceWith(now);
  }
}

setInterval(refresh, EVERY_MS);
document.addEventListener("visibilitychange", refresh);
