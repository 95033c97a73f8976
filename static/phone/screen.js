// These give the page's parts as HTML.

import { isWaiting } from "./outbox.js";
import { asListed } from "./pending.js";
import { day, names, text, told, when } from "./words.js";

const SHOWN = { fields: 8, earlier: 3, previous: 2 };
const RETURN_TIMES = [[0.5, "½ hour"], [1, "1 hour"], [2, "2 hours"], [4, "4 hours"], [24, "1 day"], [48, "2 days"]];

const button = (label, action, subject = "", style = "") =>
  `<button class="${style}" data-do="${action}" data-subject="${subject}">${label}</button>`;
const navigate = ({ lat, lon }) =>
  `<a target="_blank" rel="noreferrer" href="https://www.google.com/maps/dir/?api=1&destination=${lat},${lon}">Navigate</a>`;
const line = (label, value) => (value ? `<p><b>${label}</b> ${value}</p>` : "");
const joined = (parts) => parts.filter(Boolean).join("");
const cropChange = (field) => (field.cropChange ? `<p class="change">${text(field.cropChange)}</p>` : "");
const ring = ({ dial, phone }) => (dial ? `<a href="${text(dial)}">Ring ${text(phone)}</a>` : "");
const forWhom = ({ customer, crop }) => (customer || crop ? `${text([customer, crop].filter(Boolean).join(" · "))}<br>` : "");
const note = (field) => (field.note ? `<p class="note">${text(field.note)}</p>` : "");
const toldAll = (entries, list) => entries.map((entry) => told(asListed(entry), list)).join(", ");

function notice(campaign, list) {
  const { is_first: isFirst, added, removed, moved = [], order = [], leave } = campaign.change;
  const title = isFirst ? "You have a new list" : "Your list has changed";
  return `<section class="box news">${joined([
    `<h2>${leave ? `Leave ${text(leave)} now` : title}</h2>`,
    campaign !== list && line("In", text(campaign.campaign)),
    line("New:", names(added)),
    line("No longer yours:", names(removed)),
    line("Another day:", moved.map((field) => `${text(field.name)} (${day(field.day, campaign)})`).join(", ")),
    line("New order:", names(order)),
    button("OK, seen", "seen", campaign.campaignId, "go tall"),
  ])}</section>`;
}

function forecast({ start, end, fields }, list) {
  const times = `${when(start, list)} until ${end ? when(end, list) : "further notice"}.`;
  return `<div class="box slim forecast">${line(fields.length ? `Too wet to work in ${names(fields)}` : "Work will pause", `from ${times}`)}</div>`;
}

function whereKept(isForgetful) {
  if (isForgetful) return "Keep this page open until it is sent.";
  // Only iOS has this property. There, Safari and each home-screen icon have a store of their own.
  if (navigator.standalone) return "This is kept, and sent once there is a signal and you open this icon, not Safari.";
  if (navigator.standalone === false) return "This is kept in this browser for 7 days. Open it here, not from the home screen, once there is a signal.";
  return "This is kept, and sent once there is a signal and this page is open.";
}

function connection(list, entries, { offline, revoked, forgetful }) {
  const unsent = entries.filter((entry) => isWaiting(entry) && !entry.isRecalled);
  if (!offline && !revoked) return "";
  if (!unsent.length) return revoked ? "" : '<p class="box slim bad"><b>No signal.</b> The list may be out of date. You can still report.</p>';
  const replaced = navigator.standalone ? "Tell the office: a new link cannot send what this icon keeps." : "This is kept, and sent when you open the new link in this browser.";
  const warning = unsent.some(({ report }) => report.type === "breakdown") ? " <b>The office does not know yet: call if you can.</b>" : "";
  return `<p class="box slim bad"><b>Not sent yet: ${toldAll(unsent, list)}.</b> ${revoked ? replaced : whereKept(forgetful)}${warning}</p>`;
}

const refusal = (entry, list) =>
  `<div class="box bad"><p><b>Not accepted: ${toldAll([entry], list)}.</b> ${text(entry.refused)} Tell the office.</p>
    ${button("OK", "dismiss", entry.report.id)}</div>`;

const stray = ({ link, entries }, list) =>
  `<div class="box bad"><p><b>Not sent from an old link: ${toldAll(entries, list)}.</b> Was that with this machine?</p>
    <div class="pair">${button("Yes, send", "adopt", link)}${button("No", "disown", link)}</div></div>`;

function farewell({ id, campaign, has_ended: hasEnded }, list) {
  const title = hasEnded ? `${text(campaign)} has ended` : `This machine was taken out of ${text(campaign)}`;
  return `<section class="box stop"><h2>${title}</h2><p>Do no more work for it.</p>${list ? button("OK", "farewell", id) : ""}</section>`;
}

export function alerts(list, entries, state) {
  return joined([
    state.revoked && `<p class="box bad">${text(state.revoked)}</p>`,
    connection(list, entries, state),
    ...entries.filter(({ refused }) => refused).map((entry) => refusal(entry, list)),
    ...state.strays.map((found) => stray(found, list)),
    state.farewell && farewell(state.farewell, list),
    list?.stoppage && `<section class="box stop"><h2>${text(list.stoppage.title)}</h2><p>${text(list.stoppage.text)}</p></section>`,
    list?.change && !list.brokenSince && notice(list, list),
    list?.upcoming?.change && notice(list.upcoming, list),
    ...(list?.forecasts ?? []).map((coming) => forecast(coming, list)),
  ]);
}

function breakdown(list) {
  const back = list.back ? `Back at about <b>${when(list.back, list)}</b>. If that changes, back in:` : "Once you know, back in:";
  return `<section class="box bad"><h2>Broken down</h2><p>Since ${text(list.brokenSince)}. Tap “Repaired” when you can work again.</p>
    <p>${back}</p><div class="times">${RETURN_TIMES.map(([hours, label]) => button(label, "back", hours)).join("")}</div></section>`;
}

function present(list) {
  const [field] = list.fields;
  if (list.brokenSince) return breakdown(list);
  if (!field && list.home) return `<section class="box"><h2>No more fields</h2><p>Go back to ${text(list.home.name)}.</p>${navigate(list.home)}</section>`;
  if (!field) return `<section class="box"><h2>No more fields</h2>${list.upcoming?.field ? "" : "<p>Wait where you are. New work shows up here.</p>"}</section>`;
  const start = field.started ? "" : button("Started", "started", field.id, "go tall");
  return `<section class="box" id="present"><div><h2>${text(field.name)}</h2><p>${forWhom(field)}${text(field.about)}</p></div>
    ${cropChange(field)}<div class="pair">${start}${button("Finished", "finished", field.id, field.started ? "go tall" : "tall")}</div>
    ${note(field)}${navigate(field)}${ring(field)}</section>`;
}

function rows(id, title, fields, opened, buttons) {
  const shown = opened.has(id) ? fields : fields.slice(0, SHOWN[id]);
  // The driver rings ahead, so the next field has its number too, and so has each further customer.
  const ringsAhead = (field, index) => id === "fields" && field.dial !== shown[index - 1]?.dial;
  const row = (field, index) => `<li>${cropChange(field)}<p><b>${text(field.name)}</b><br>${forWhom(field)}${text(field.about)}</p>${note(field)}
    <div class="pair">${buttons(field)}</div>${ringsAhead(field, index) ? ring(field) : ""}</li>`;
  const more = shown.length < fields.length ? button(`Show ${fields.length - shown.length} more`, "open", id) : "";
  return fields.length ? `<h3>${title}</h3><ul id="${id}">${shown.map(row).join("")}</ul>${more}` : "";
}

function upcoming(campaign) {
  const { field } = campaign;
  return `<h3>Then in ${text(campaign.campaign)}</h3>
    <ul id="upcoming"><li><p><b>${text(field.name)}</b><br>From about ${when(field.start, campaign)}</p>${navigate(field)}</li></ul>`;
}

/** An undone report keeps its place, so that a second tap cannot hit another one. */
function reportRow(report, list) {
  const state = report.undone ? "Undone" : report.waits ? "Not sent yet" : "Sent";
  const time = report.at && !(report.waits && list.manualNow) ? `<br><small>Tapped ${when(report.at, list)}</small>` : "";
  return `<p><span>${state}: ${told(report, list)}</span>${time}</p>${report.undone ? "" : button("Undo", "undo", report.id)}`;
}

export function work(list, opened) {
  if (!list) return '<section class="box"><h2>No work planned</h2><p>Your fields show up here once the office has made a plan.</p></section>';
  const { fields, earlier, brokenSince } = list;
  const [last, ...reports] = [...list.reports].reverse();
  return joined([
    present(list),
    last && `<div class="box slim with-button" id="last">${reportRow(last, list)}</div>`,
    list.night && `<div class="box slim" id="night">${line(`Leave for ${text(list.night.depot)}`, `at about ${when(list.night.start, list)}`)}</div>`,
    rows("fields", brokenSince ? "After the repair" : "Next", fields.slice(brokenSince ? 0 : 1), opened,
      (field) => navigate(field) + button("Start here", "started", field.id)),
    list.upcoming?.field && upcoming(list.upcoming),
    rows("earlier", "Assumed to be done", [...earlier].reverse(), opened,
      (field) => button("Not yet", "started", field.id) + button("It is done", "confirmed", field.id)),
    list.previous && rows("previous", `Assumed to be done in ${text(list.previous.campaign)}`, [...list.previous.fields].reverse(), opened,
      (field) => button("Not yet", "resumedBefore", field.id) + button("It is done", "confirmedBefore", field.id)),
    reports.length && `<h3>Reported earlier today</h3>
      <ul id="reports">${reports.map((report) => `<li class="with-button">${reportRow(report, list)}</li>`).join("")}</ul>`,
  ]);
}

export function footer(list) {
  if (!list) return "";
  return list.brokenSince ? button("Repaired", "repaired", "", "big go") : button("Broken down", "ask", "", "big alarm");
}
