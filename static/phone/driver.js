// The driver's page: taps become reports, and the list follows the server.

import { isForgetful, keep, recall } from "./memory.js";
import { add, drop, outbox, request, sendAll, setClock } from "./outbox.js";
import * as screen from "./screen.js";

const RETRY_MS = 2000;
const SOON_MS = 300;
// A gloved double tap must not also finish the field that has just moved up.
const DOUBLE_TAP_MS = 700;

const dialog = document.getElementById("breakdown");
const form = dialog.querySelector("form");
const connection = { offline: false, revoked: "" };
const drawn = {};
let stamp = "";
let list = null;
let askedField = null;
let wake = () => {};

function draw() {
  const [heard, entries] = [recall("list"), outbox()];
  const newsOf = () => `${list?.change?.version} ${list?.stoppage?.text}`;
  const before = newsOf();
  list = heard && screen.withReports(heard, entries);
  const parts = {
    alerts: screen.alerts(list, entries, { ...connection, forgetful: isForgetful() }),
    work: connection.revoked ? "" : screen.work(list, entries),
    footer: connection.revoked ? "" : screen.footer(list),
  };
  for (const [id, html] of Object.entries(parts)) {
    if (drawn[id] !== html) document.getElementById(id).innerHTML = drawn[id] = html;
  }
  document.getElementById("campaign").textContent = list?.campaign ?? "";
  if ((list?.change || list?.stoppage) && newsOf() !== before) {
    scrollTo(0, 0);
    if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.([300, 150, 300]);
  }
}

function report(details, fieldName) {
  add({ campaign_id: list.campaignId, ...details }, fieldName);
  document.body.inert = true;
  setTimeout(() => { document.body.inert = false; }, DOUBLE_TAP_MS);
  draw();
  scrollTo(0, 0);
  wake();
}

function askAboutBreakdown() {
  [askedField] = list.fields;
  form.reset();
  document.getElementById("share").hidden = !askedField;
  document.querySelector("#share b").textContent = askedField?.name ?? "";
  dialog.showModal();
}

form.addEventListener("submit", ({ submitter }) => {
  if (submitter?.value === "cancel") return;
  const { back_in_h: back, done_share: share, note } = Object.fromEntries(new FormData(form));
  report({
    type: "breakdown",
    ...(back && { back_in_h: Number(back) }),
    ...(share && askedField && { done_share: Number(share), field_id: askedField.id, parts: askedField.parts }),
    ...(note && { note }),
  });
});

function reportOnField(type, id) {
  const field = [...list.fields, ...list.earlier].find((one) => one.id === Number(id));
  report({ type, field_id: field.id, parts: field.parts }, field.name);
}

const ACTIONS = {
  ask: askAboutBreakdown,
  started: (id) => reportOnField("started", id),
  finished: (id) => reportOnField("finished", id),
  repaired: () => report({ type: "repaired" }),
  void: (id) => report({ type: "void", target_id: id }),
  seen: () => report({ type: "seen", version: list.change.version, field_ids: list.fields.map(({ id }) => id) }),
  dismiss: (id) => { drop([id]); draw(); },
};

document.addEventListener("click", ({ target }) => ACTIONS[target.dataset.do]?.(target.dataset.subject));

/** Resolves to the milliseconds until the next exchange. */
async function exchange() {
  await sendAll();
  const answer = await request(`/list?stamp=${encodeURIComponent(stamp)}`);
  const news = await answer.json();
  connection.revoked = answer.status === 404 ? news.detail : "";
  if (connection.revoked) return RETRY_MS;
  if (!answer.ok) throw new Error(news.detail);
  setClock(news.now);
  if ("list" in news && !(stamp && isOlder(news.list, recall("list")))) {
    stamp = news.stamp;
    keep("list", news.list);
  }
  // A report stays until the list includes it, or the page would flicker back.
  const isIncluded = ({ report, revision }) => !isOlder(recall("list"), { campaignId: report.campaign_id, revision });
  drop(outbox().filter((entry) => entry.sent && isIncluded(entry)).map(({ report }) => report.id));
  return outbox().some(({ sent }) => sent) ? Math.min(news.waitMs, SOON_MS) : news.waitMs;
}

// Of several servers, one can be a moment behind another.
function isOlder(one, other) {
  return one && other && one.campaignId === other.campaignId && one.revision < other.revision;
}

async function follow() {
  for (;;) {
    const woken = new Promise((resolve) => { wake = resolve; });
    const waitMs = await exchange().catch(() => null);
    connection.offline = waitMs === null;
    draw();
    await Promise.race([woken, new Promise((resolve) => setTimeout(resolve, waitMs ?? RETRY_MS))]);
  }
}

addEventListener("online", () => wake());
document.addEventListener("visibilitychange", () => wake());
if (recall("list")) draw();
follow();

navigator.serviceWorker?.register("/d/offline.js")
  .then(() => navigator.serviceWorker.ready)
  .then(({ active }) => active.postMessage(location.pathname))
  .catch(() => {}); // the page works without it, just not from a cold start with no signal
