// On the driver's page, taps become reports, and the list follows the server.

import { Stream } from "../js/stream.js";
import { setClock } from "./clock.js";
import { _, language } from "./language.js";
import { forget, isForgetful, keep, recall } from "./memory.js";
import { add, drop, inherit, isWaiting, outbox, request, sendAll, settleTimes, strays, takeOver, undo } from "./outbox.js";
import { withReports } from "./pending.js";
import * as screen from "./screen.js";

const LIST = `${location.pathname}/list?lang=${language}`;
const RETRY_MS = 2000;
const SOON_MS = 300;
const STREAMED_MS = 3000; // The stream gets this long to bring the list that includes a report.
// With a stream the phone asks only to set its clock.
const SELDOM_MS = 120_000;
// A gloved double tap must not also finish the field that has just moved up.
const DOUBLE_TAP_MS = 700;
// A driver who is unsure whether the tap counted tries again within this time.
const SECOND_TRY_MS = 20000;

const dialog = document.getElementById("breakdown");
const form = dialog.querySelector("form");
const state = { offline: false, revoked: false, strays: [] };
const opened = new Set(); // the lists that are shown in full
const drawn = {};
let stamp = "";
let list = null;
let news = [];
let asked = null;
let finishedAt = -Infinity;
let wake = () => {};

function draw() {
  const [heard, entries] = [recall("list"), outbox()];
  list = heard && withReports(heard, entries);
  const isRead = list && recall("farewell")?.id === recall("farewell read");
  const farewell = isRead ? null : recall("farewell");
  const parts = {
    alerts: screen.alerts(list, entries, { ...state, farewell, forgetful: isForgetful() }),
    work: state.revoked || (farewell && !list) ? "" : screen.work(list, opened),
    footer: screen.footer(list),
  };
  for (const [id, html] of Object.entries(parts)) {
    if (drawn[id] !== html) document.getElementById(id).innerHTML = drawn[id] = html;
  }
  document.body.classList.toggle("revoked", state.revoked);
  document.getElementById("campaign").textContent = list?.campaign ?? "";
  alertTo([farewell?.id, list?.change?.version, list?.upcoming?.change?.version, list?.stoppage, ...(list?.forecasts ?? [])]);
}

function alertTo(items) {
  const known = news;
  news = items.filter(Boolean).map((item) => JSON.stringify(item));
  if (news.every((item) => known.includes(item))) return;
  scrollTo(0, 0);
  if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.([300, 150, 300]);
}

function afterTap() {
  finishedAt = -Infinity;
  document.body.inert = true;
  setTimeout(() => { document.body.inert = false; }, DOUBLE_TAP_MS);
  draw();
  wake();
}

function report(details, notes) {
  add({ campaign_id: list.campaignId, ...details }, notes);
  if (!details.earlier) scrollTo(0, 0);
  afterTap();
}

function askAboutBreakdown() {
  asked = { campaignId: list.campaignId, field: list.fields[0] };
  form.reset();
  document.getElementById("share").hidden = !asked.field;
  document.querySelector("#share b").textContent = asked.field?.name ?? "";
  dialog.showModal();
}

form.addEventListener("submit", ({ submitter }) => {
  if (submitter?.value === "cancel") return;
  const { back_in_h: back, note } = Object.fromEntries(new FormData(form));
  const [share, { campaignId, field }] = [form.querySelector("#share select"), asked];
  report({
    campaign_id: campaignId,
    type: "breakdown",
    ...(back && { back_in_h: Number(back) }),
    ...(share.value && field && { [share.name]: Number(share.value), field_id: field.id, parts: field.parts }),
    ...(note && { note }),
  });
});

function reportOnField(id, details, { campaignId, fields, earlier = [] } = list) {
  const field = [...fields, ...earlier].find((listed) => listed.id === Number(id));
  report({ ...details, campaign_id: campaignId, field_id: field.id, parts: field.parts }, { field });
}

function finish(id) {
  const isSecondTry = performance.now() - finishedAt < SECOND_TRY_MS;
  if (isSecondTry && !confirm(_("Is {field} finished too?", { field: list.fields[0].name }))) return;
  reportOnField(id, { type: "finished" });
  finishedAt = performance.now();
}

/** The return times that were added to a breakdown go with it, or they would keep it in force. */
function undoReport(id) {
  const standing = list.reports.filter(({ undone }) => !undone);
  const [target, ...later] = standing.slice(standing.findIndex((listed) => listed.id === id));
  const isFirst = ({ type, follows }) => type === "breakdown" && !follows;
  const end = isFirst(target) ? [...later, target].findIndex(isFirst) : 0;
  [target, ...later.slice(0, end).filter(({ follows }) => follows)].reverse().forEach(undo);
  afterTap();
}

function acknowledge() {
  screen.changed(list).forEach(({ campaignId, change }) => report({ campaign_id: campaignId, type: "seen", version: change.version }));
}

function settleStray(link, settle) {
  settle(link);
  state.strays = state.strays.filter((stray) => stray.link !== link);
  afterTap();
}

const ACTIONS = {
  ask: askAboutBreakdown,
  started: (id) => reportOnField(id, { type: "started" }),
  finished: finish,
  confirmed: (id) => reportOnField(id, { type: "finished", earlier: true }),
  resumedBefore: (id) => reportOnField(id, { type: "started" }, list.previous),
  confirmedBefore: (id) => reportOnField(id, { type: "finished", earlier: true }, list.previous),
  back: (hours) => report({ type: "breakdown", back_in_h: Number(hours) }, { follows: true }),
  repaired: () => report({ type: "repaired" }),
  undo: undoReport,
  seen: acknowledge,
  open: (id) => { opened.add(id); afterTap(); },
  dismiss: (id) => { drop([id]); afterTap(); },
  farewell: (id) => { keep("farewell read", Number(id)); afterTap(); },
  adopt: (link) => settleStray(link, takeOver),
  disown: (link) => settleStray(link, forget),
};

document.addEventListener("click", ({ target }) => ACTIONS[target.dataset.do]?.(target.dataset.subject));

function take(heard) {
  if (!("list" in heard)) return;
  stamp = heard.stamp;
  keep("list", heard.list);
  keep("farewell", heard.farewell);
  keep("machine", heard.machineId);
  inherit(heard.machineId);
}

// A report stays until the list includes it, or the page would flicker back.
function dropIncluded() {
  const isIncluded = ({ report, revision }) => !isOlder(recall("list"), { campaignId: report.campaign_id, revision });
  drop(outbox().filter((entry) => entry.sent && isIncluded(entry)).map(({ report }) => report.id));
}

function onStreamed(heard) {
  if (!stamp || !isOlder(heard.list, recall("list"))) take(heard);
  dropIncluded();
  draw();
}

/** Resolves to the milliseconds until the next exchange. */
async function exchange() {
  const hadReports = outbox().some(isWaiting);
  await sendAll();
  if (hadReports && stream.isLive && !outbox().some(isWaiting)) {
    dropIncluded();
    return STREAMED_MS;
  }
  const known = stamp;
  const answer = await request(`${LIST}&stamp=${encodeURIComponent(known)}`);
  const heard = await answer.json();
  state.revoked = answer.status === 404;
  if (state.revoked) {
    stamp = "";
    keep("list", null);
    return RETRY_MS;
  }
  if (!answer.ok) throw new Error(heard.detail);
  if (stamp === known) take(heard); // What the stream has brought meanwhile may be newer.
  const wasHeldBack = outbox().find(isWaiting)?.doubt;
  settleTimes(heard.now);
  setClock(heard.now);
  dropIncluded();
  if (wasHeldBack) return 0;
  return outbox().some(({ refused }) => !refused) ? SOON_MS : heard.waitMs;
}

// A stream can be a moment behind. What was asked for never is, even if a restore has lowered its revision.
function isOlder(first, second) {
  return first && second && first.campaignId === second.campaignId && first.revision < second.revision;
}

async function follow() {
  for (;;) {
    const woken = new Promise((resolve) => { wake = resolve; });
    const waitMs = await exchange().catch(() => null);
    state.offline = waitMs === null;
    draw();
    const pause = (ms) => Promise.race([woken, new Promise((resolve) => setTimeout(resolve, ms))]);
    await pause(waitMs ?? RETRY_MS);
    const isSettled = !state.offline && outbox().every(({ refused }) => refused);
    if (isSettled && (stream.isLive || document.hidden)) await pause(SELDOM_MS);
  }
}

const stream = new Stream(LIST, onStreamed, () => wake());
addEventListener("online", () => wake());
document.addEventListener("visibilitychange", () => wake());
if (recall("list")) draw();
follow();
strays().then((found) => { state.strays = found; }, () => {}); // the next visit asks again

navigator.serviceWorker?.register("/d/offline.js")
  .then(() => navigator.serviceWorker.ready)
  .then(({ active }) => active.postMessage(`${location.pathname}?lang=${language}`))
  .catch(() => {}); // the page works without it, just not from a cold start with no signal
