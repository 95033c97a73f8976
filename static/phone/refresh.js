// A customer's page is kept current. Without a signal it stays as it is, and says from when it is.

const EVERY_MS = 60_000;

async function refresh() {
  if (document.hidden) return;
  const answer = await fetch(location.pathname).catch(() => null);
  if (![200, 404].includes(answer?.status)) return;
  const { body } = new DOMParser().parseFromString(await answer.text(), "text/html");
  if (body.innerHTML !== document.body.innerHTML) document.body.replaceWith(body);
}

setInterval(refresh, EVERY_MS);
document.addEventListener("visibilitychange", refresh);
