// The live board: it redraws itself whenever the server has news.

import { FarmMap } from "./map.js";
import { boundariesFor, campaign, explain, followNews, getJson, showTrouble } from "./server.js";

const map = new FarmMap(document.getElementById("map"));
const shownPanels = {};
let shownStamp = null;

function showPanel(name, html) {
  if (shownPanels[name] === html) return;
  shownPanels[name] = html;
  const panel = document.getElementById(name);
  const opened = [...panel.querySelectorAll("details[open]")].map(({ id }) => id);
  panel.innerHTML = html;
  for (const id of opened) document.getElementById(id)?.setAttribute("open", "");
}

async function refresh({ stamp }) {
  if (stamp === shownStamp) return;
  const board = await getJson(`${campaign}/board.json`);
  for (const [name, html] of Object.entries(board.panels)) showPanel(name, html);
  map.show(board.scene, await boundariesFor(board.scene));
  shownStamp = board.stamp;
}

// The board's buttons post in the background, so that the map stays as it is.
document.querySelector("main").addEventListener("submit", async (event) => {
  event.preventDefault();
  const { target: form, submitter: button } = event;
  button.disabled = true;
  try {
    const body = new URLSearchParams(new FormData(form));
    const answer = await fetch(form.action, { method: "POST", body });
    showTrouble(answer.ok ? "" : (await answer.json()).detail);
  } catch (error) {
    showTrouble(`${explain(error)} Nothing was reported.`);
  } finally {
    button.disabled = false;
  }
});

followNews(refresh);
