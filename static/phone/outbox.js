// Reports wait here until the server has confirmed them. Each has an id, so a resend counts once.

import { keep, recall } from "./memory.js";

const PATIENCE_MS = 8000;

/** Entries are `{report, fieldName}`, and later also `sent` with a `revision`, or `refused`. */
export const outbox = () => recall("outbox", []);

// Always from what is stored, since a tap or another tab may have added to it meanwhile.
const rewrite = (change) => keep("outbox", change(outbox()));
const mark = (id, state) => rewrite((all) => all.map((one) => (one.report.id === id ? { ...one, ...state } : one)));
export const drop = (ids) => rewrite((all) => all.filter(({ report }) => !ids.includes(report.id)));

export function request(path, options) {
  const abort = new AbortController();
  setTimeout(() => abort.abort(), PATIENCE_MS);
  return fetch(location.pathname + path, { ...options, signal: abort.signal });
}

/** The phone's clock may be wrong, so it is used only to measure time since the last contact. */
export function setClock(serverNow) {
  keep("clock", { ahead: serverNow - Date.now(), latest: serverNow });
}

function timeOfReport() {
  const { ahead, latest } = recall("clock");
  const now = Math.max(Date.now() + ahead, latest + 1);
  keep("clock", { ahead, latest: now });
  return new Date(now).toISOString();
}

// crypto.randomUUID is missing over plain HTTP.
function newId() {
  return [...crypto.getRandomValues(new Uint8Array(12))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function add(details, fieldName = "") {
  const report = { id: newId(), at: timeOfReport(), ...details };
  rewrite((all) => [...all, { report, fieldName }]);
}

/** In the order they were made. Throws at the first one that must be tried again. */
export async function sendAll() {
  for (const { report } of outbox().filter(({ sent, refused }) => !sent && !refused)) {
    const headers = { "Content-Type": "application/json" };
    const answer = await request("/reports", { method: "POST", headers, body: JSON.stringify(report) });
    // Not just any success: a captive portal answers 200 to everything.
    if (answer.status === 202) mark(report.id, { sent: true, revision: (await answer.json()).revision });
    else if ([404, 409, 422].includes(answer.status)) mark(report.id, { refused: (await answer.json()).detail });
    else throw new Error(`HTTP ${answer.status}`);
  }
}
