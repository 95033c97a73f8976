// Talking to the server from a campaign's pages.

import { request, SignedOut } from "./request.js";
import { Stream } from "./stream.js";

export const { campaign } = document.querySelector("main").dataset;
const POLL_MS = 2000; // With a stream, this only repeats what has failed or was put off.

export async function getJson(url) {
  const answer = await request(url, { headers: { Accept: "application/json" } }).catch((error) => {
    if (error instanceof SignedOut) location.assign(`/sign-in?next=${location.pathname}`);
    throw error;
  });
  if (!answer.ok) throw new Error((await answer.json()).detail);
  return answer.json();
}

let known = { fieldIds: null, boundaries: null };

/** A page may call this ahead of its first scene. */
export function fetchBoundaries() {
  known = { fieldIds: null, boundaries: getJson(`${campaign}/boundaries.json`) };
  known.boundaries.catch(() => { known.boundaries = null; });
}

/** Boundaries are large, so they are fetched again only when the campaign's fields change. */
export function boundariesFor(scene) {
  const fieldIds = String(scene.fields.map(({ id }) => id));
  if (!known.boundaries || fieldIds !== (known.fieldIds ?? fieldIds)) fetchBoundaries();
  known.fieldIds = fieldIds;
  return known.boundaries;
}

export function showTrouble(message) {
  const notice = document.getElementById("trouble");
  notice.textContent = message;
  notice.hidden = !message;
}

export function explain(error) {
  return error instanceof TypeError ? "Headland cannot be reached." : error.message;
}

/** Sends a form without leaving the page. Resolves to the answer, or to null after a refusal. */
export async function post(event) {
  event.preventDefault();
  const { target: form, submitter: button } = event;
  button.disabled = true;
  try {
    const body = new URLSearchParams(new FormData(form));
    body.delete("_once"); // The page stays, so the same form may be meant again.
    const answer = await request(form.action, { method: "POST", body });
    showTrouble(answer.ok ? "" : (await answer.json()).detail);
    return answer.ok ? answer : null;
  } catch (error) {
    showTrouble(error instanceof SignedOut ? error.message : `${explain(error)} Try again.`);
    return null;
  } finally {
    button.disabled = false;
  }
}

function showProgress({ progress, hasWorker }) {
  for (const notice of document.querySelectorAll("[data-job]")) {
    notice.querySelector("progress").value = progress[notice.dataset.job] ?? 1;
    notice.querySelector("[data-no-worker]").hidden = hasWorker;
  }
}

/** Calls `onStatus` with each change while the page is visible, one call at a time. */
export async function followChanges(onStatus, query = "") {
  const url = `${campaign}/status.json${query}`;
  let [latest, failing, wake] = [null, false, () => {}];
  const stream = new Stream(url, (status) => { latest = status; wake(); }, () => wake());
  for (;;) {
    const woken = new Promise((resolve) => { wake = resolve; });
    try {
      if (!document.hidden) {
        const status = stream.isLive ? latest : await getJson(url);
        await onStatus(status);
        showProgress(status);
        if (failing) showTrouble("");
        failing = false;
      }
    } catch (error) {
      failing = true;
      showTrouble(`${explain(error)} What you see may be out of date.`);
    }
    await Promise.race([woken, new Promise((resolve) => setTimeout(resolve, POLL_MS))]);
  }
}

/** If the page shows a search under way, opens the page anew once it has ended. */
export function reloadAfterSearch(mayLeave = () => true, address = null) {
  const search = document.querySelector("[data-job]");
  let leaving = false;
  if (!search) return;
  followChanges(({ progress }) => {
    if (leaving || search.dataset.job in progress || !mayLeave()) return;
    leaving = true;
    location.replace(address ?? location.pathname + location.search); // not a reload, which would post a refused form again
  });
}
