// The home page keeps its view of today current.

import { Stream } from "./stream.js";

const POLL_MS = 10_000; // This is for a page that has no stream, or whose last try has failed.
const [today, trouble] = ["today", "trouble"].map((id) => document.getElementById(id));
let [days, drawn, wake] = [1, "", () => {}];

async function draw() {
  const asked = days;
  const answer = await fetch(`/today?days=${asked}`).catch(() => null);
  if (answer?.redirected) return location.reload(); // signed out meanwhile
  const html = answer?.ok ? await answer.text().catch(() => null) : null; // It is empty on a calm day.
  trouble.hidden = html !== null;
  today.ariaBusy = null;
  if (html === null || html === drawn || asked !== days) return;
  const focused = today.querySelector(":focus")?.id;
  today.innerHTML = drawn = html;
  document.getElementById(focused)?.focus();
}

today.addEventListener("click", ({ target }) => {
  if (!target.dataset.days) return;
  days = Number(target.dataset.days);
  wake();
});

const stream = new Stream("/today", () => wake(), () => wake());
for (;;) {
  const woken = new Promise((resolve) => { wake = resolve; });
  if (!document.hidden) await draw();
  const poll = setInterval(() => (stream.isLive && trouble.hidden) || wake(), POLL_MS);
  await woken;
  clearInterval(poll);
}
