// The home page keeps its view of today current.

const EVERY_MS = 10_000;
const today = document.getElementById("today");
let [days, drawn] = [1, ""];

async function draw() {
  const asked = days;
  const answer = await fetch(`/today?days=${asked}`).catch(() => null);
  if (answer?.redirected) return location.reload(); // signed out meanwhile
  document.getElementById("trouble").hidden = Boolean(answer?.ok);
  const html = answer?.ok ? await answer.text() : drawn;
  if (html === drawn || asked !== days) return;
  const focused = today.querySelector(":focus")?.id;
  today.innerHTML = drawn = html;
  document.getElementById(focused)?.focus();
}

today.addEventListener("click", ({ target }) => {
  if (!target.dataset.days) return;
  days = Number(target.dataset.days);
  draw();
});
document.addEventListener("visibilitychange", () => document.hidden || draw());
setInterval(() => document.hidden || draw(), EVERY_MS);
draw();
