// Reports wait here until the server has confirmed them. Each has an id, so a resend counts once.

import { settledTime, timeOfTap } from "./clock.js";
import { forget, isForgetful, keep, otherLinks, recall } from "./memory.js";

const PATIENCE_MS = 8000;
// Release 0.1.0 gave up on a report with this answer.
const REVOKED = "This link is no longer valid.";

/**
 * An entry is `{report, field}`, or `{report, fieldName}` from release 0.1.0.
 * It has a `doubt` until its time is settled, and later `sent` with a `revision`, or `refused` with a `cause`.
 */
export const outbox = () => recall("outbox", []);
export const isWaiting = ({ sent, refused }) => !sent && !refused;

// This starts from what is stored, since a tap or another tab may have added to it meanwhile.
const rewrite = (change) => keep("outbox", change(outbox()));
const mark = (id, state) => rewrite((entries) => entries.map((entry) => (entry.report.id === id ? { ...entry, ...state } : entry)));
export const drop = (ids) => rewrite((entries) => entries.filter(({ report }) => !ids.includes(report.id)));

export function request(url, options) {
  const abort = new AbortController();
  setTimeout(() => abort.abort(), PATIENCE_MS);
  return fetch(url, { ...options, signal: abort.signal });
}

// crypto.randomUUID is missing over plain HTTP.
function newId() {
  return [...crypto.getRandomValues(new Uint8Array(12))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function add(details, notes) {
  const { at, doubt } = timeOfTap();
  const report = { id: newId(), at: new Date(at).toISOString(), ...details };
  rewrite((entries) => [...entries, { report, doubt, ...notes }]);
}

/** A report that still waits is never sent. Its undo is, in case only the answer was lost. */
export function undo(target) {
  const isRecalled = outbox().some((entry) => entry.report.id === target.id && !entry.sent);
  if (isRecalled) drop([target.id]);
  add({ campaign_id: target.campaignId, type: "void", target_id: target.id }, { target, isRecalled });
}

export function settleTimes(serverNow) {
  let previous = 0;
  for (const { report, doubt } of outbox()) {
    previous = doubt ? settledTime(doubt, previous, serverNow) : Date.parse(report.at);
    if (doubt) mark(report.id, { report: { ...report, at: new Date(previous).toISOString() }, doubt: null });
  }
}

const refusal = ({ detail, errors, status }) => ({ refused: detail, cause: errors?.[0]?.input ?? status });

/** Sends in the order of the taps. It throws at the first report that must be tried again. */
export async function sendAll() {
  for (let entry; (entry = outbox().find(isWaiting)) && !entry.doubt;) {
    const { report, isRecalled } = entry;
    const headers = { "Content-Type": "application/json" };
    const answer = await request(`${location.pathname}/reports`, { method: "POST", headers, body: JSON.stringify(report) });
    // Not just any success will do: a captive portal answers 200 to everything.
    if (answer.status === 202) mark(report.id, { sent: true, revision: (await answer.json()).revision });
    else if (answer.status === 404) return; // they wait for the machine's next link
    else if (answer.status === 422 && isRecalled) drop([report.id]);
    else if ([409, 422].includes(answer.status)) mark(report.id, refusal(await answer.json()));
    else throw new Error(`HTTP ${answer.status}`);
  }
}

function waitingUnder(link) {
  const revived = (entry) => (entry.refused?.startsWith(REVOKED) ? { ...entry, refused: null } : entry);
  return recall("outbox", [], link).map(revived).filter(isWaiting);
}

export function takeOver(link) {
  const entries = waitingUnder(link);
  rewrite((own) => [...entries.filter(({ report }) => !own.some((entry) => entry.report.id === report.id)), ...own]);
  if (!isForgetful()) forget(link);
}

/** Takes over the reports of this machine's earlier links. */
export function inherit(machineId) {
  otherLinks().filter((link) => recall("machine", null, link) === machineId).forEach(takeOver);
}

/** Returns the reports under revoked links of release 0.1.0, which did not note their machine. */
export async function strays() {
  const found = [];
  for (const link of otherLinks()) {
    const entries = recall("machine", null, link) ? [] : waitingUnder(link);
    if (entries.length && (await request(`${link}/list`)).status === 404) found.push({ link, entries });
  }
  return found;
}
