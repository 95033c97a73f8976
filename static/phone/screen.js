// These give the page's parts as HTML.

import { _, language } from "./language.js";
import { isWaiting } from "./outbox.js";
import { asListed } from "./pending.js";
import { amount, day, names, text, told, when } from "./words.js";

const SHOWN = { fields: 8, earlier: 3, previous: 2, changes: 4 };
const RETURN_TIMES = [[0.5, 30, "minute"], [1, 1, "hour"], [2, 2, "hour"], [4, 4, "hour"], [24, 1, "day"], [48, 2, "day"]];
// These are by the input that the server found at fault, or else by its status.
const CAUSES = {
  409: _("The campaign has ended."),
  campaign_id: _("This machine is not in that campaign."),
  field_id: _("That field is not in the campaign."),
};
CAUSES.machine_id = CAUSES.campaign_id;

const button = (label, action, subject = "", style = "") =>
  `<button class="${style}" data-do="${action}" data-subject="${subject}">${label}</button>`;
const navigate = ({ lat, lon }) =>
  `<a target="_blank" rel="noreferrer" href="https://www.google.com/maps/dir/?api=1&destination=${lat},${lon}">${_("Navigate")}</a>`;
const line = (label, value) => (value ? `<p><b>${label}</b> ${value}</p>` : "");
const joined = (parts) => parts.filter(Boolean).join("");
const cropChange = (field) => (field.cropChange ? `<p class="change">${text(field.cropChange)}</p>` : "");
const ring = ({ dial, phone }) => (dial ? `<a href="${text(dial)}">${_("Ring {phone}", { phone: text(phone) })}</a>` : "");
const forWhom = ({ customer, crop }) => (customer || crop ? `${text([customer, crop].filter(Boolean).join(" · "))}<br>` : "");
const note = (field) => (field.note ? `<p class="note">${text(field.note)}</p>` : "");
const toldAll = (entries, list) => entries.map((entry) => told(asListed(entry), list)).join(", ");

/** The list below has them all, and the box must leave its button on the screen. */
function someOf(values) {
  const more = values.length - SHOWN.changes;
  return more > 1 ? `${values.slice(0, SHOWN.changes).join(", ")} … (+${more})` : values.join(", ");
}

function changes(campaign, list) {
  const { added, removed, moved = [], order = [] } = campaign.change;
  return joined([
    campaign !== list && `<p><b>${text(campaign.campaign)}</b></p>`,
    line(_("New:"), someOf(added.map(text))),
    line(_("No longer yours:"), someOf(removed.map(text))),
    line(_("Another day:"), someOf(moved.map((field) => `${text(field.name)} (${day(field.day, campaign)})`))),
    line(_("Now in this order:"), someOf(order.map(text))),
  ]);
}

/** These are the campaigns whose changes the driver has yet to see. A repair comes first. */
export const changed = (list) => [!list.brokenSince && list, list.upcoming].filter((campaign) => campaign?.change);

function notice(list) {
  const campaigns = changed(list);
  if (!campaigns.length) return "";
  const leave = campaigns.find(({ change }) => change.leave)?.change.leave;
  const title = campaigns.some(({ change }) => change.is_first) ? _("You have a new list") : _("Your list has changed");
  return `<section class="box news">${joined([
    `<h2>${leave ? _("Leave {field} now", { field: text(leave) }) : title}</h2>`,
    ...campaigns.map((campaign) => changes(campaign, list)),
    button(_("OK, seen"), "seen", "", "go tall"),
  ])}</section>`;
}

function forecast({ start, end, fields }, list) {
  const what = fields.length ? _("Too wet to work in {fields}", { fields: names(fields) }) : _("Work will pause");
  const times = { start: when(start, list), end: end && when(end, list) };
  const span = end ? _("from {start} until {end}.", times) : _("from {start} until further notice.", times);
  return `<div class="box slim forecast">${line(what, span)}</div>`;
}

function whereKept(isForgetful) {
  if (isForgetful) return _("Keep this page open until it is sent.");
  // Only iOS has this property. There, Safari and each home-screen icon have a store of their own.
  if (navigator.standalone) return _("This is kept, and sent once there is a signal and you open this icon, not Safari.");
  if (navigator.standalone === false) return _("This is kept in this browser for 7 days. Open it here, not from the home screen, once there is a signal.");
  return _("This is kept, and sent once there is a signal and this page is open.");
}

function connection(list, entries, { offline, revoked, forgetful }) {
  const unsent = entries.filter((entry) => isWaiting(entry) && !entry.isRecalled);
  if (!offline && !revoked) return "";
  if (!unsent.length) return revoked ? "" : `<p class="box slim bad"><b>${_("No signal.")}</b> ${_("The list may be out of date. You can still report.")}</p>`;
  const replaced = navigator.standalone ? _("Tell the office: a new link cannot send what this icon keeps.") : _("This is kept, and sent when you open the new link in this browser.");
  const warning = unsent.some(({ report }) => report.type === "breakdown") ? ` <b>${_("The office does not know yet: call if you can.")}</b>` : "";
  return `<p class="box slim bad"><b>${_("Not sent yet: {reports}.", { reports: toldAll(unsent, list) })}</b> ${revoked ? replaced : whereKept(forgetful)}${warning}</p>`;
}

const refusal = (entry, list) =>
  `<div class="box bad"><p><b>${_("Not accepted: {report}.", { report: toldAll([entry], list) })}</b> ${CAUSES[entry.cause] ?? (language === "en" ? text(entry.refused) : "")} ${_("Tell the office.")}</p>
    ${button(_("OK"), "dismiss", entry.report.id)}</div>`;

const stray = ({ link, entries }, list) =>
  `<div class="box bad"><p><b>${_("Not sent from an old link: {reports}.", { reports: toldAll(entries, list) })}</b> ${_("Was that with this machine?")}</p>
    <div class="pair">${button(_("Yes, send"), "adopt", link)}${button(_("No"), "disown", link)}</div></div>`;

function farewell({ id, campaign, has_ended: hasEnded }, list) {
  const values = { campaign: text(campaign) };
  const title = hasEnded ? _("{campaign} has ended", values) : _("This machine was taken out of {campaign}", values);
  return `<section class="box stop"><h2>${title}</h2><p>${_("Do no more work for it.")}</p>${list ? button(_("OK"), "farewell", id) : ""}</section>`;
}

export function alerts(list, entries, state) {
  return joined([
    state.revoked && `<p class="box bad">${_("This link is no longer valid. Ask the office for a new one.")}</p>`,
    connection(list, entries, state),
    ...entries.filter(({ refused }) => refused).map((entry) => refusal(entry, list)),
    ...state.strays.map((found) => stray(found, list)),
    state.farewell && farewell(state.farewell, list),
    list?.stoppage && `<section class="box stop"><h2>${text(list.stoppage.title)}</h2><p>${text(list.stoppage.text)}</p></section>`,
    list && notice(list),
    ...(list?.forecasts ?? []).map((coming) => forecast(coming, list)),
  ]);
}

function breakdown(list) {
  const since = list.brokenSince === true ? "" : _("Since {time}.", { time: text(list.brokenSince) });
  const back = list.back ? _("Back at about <b>{time}</b>. If that changes, back in:", { time: when(list.back, list) }) : _("Once you know, back in:");
  return `<section class="box bad"><h2>${_("Broken down")}</h2><p>${since} ${_("Tap “Repaired” when you can work again.")}</p>
    <p>${back}</p><div class="times">${RETURN_TIMES.map(([hours, ...label]) => button(amount(...label), "back", hours)).join("")}</div></section>`;
}

function present(list) {
  const [field] = list.fields;
  if (list.brokenSince) return breakdown(list);
  if (!field && list.home) return `<section class="box"><h2>${_("No more fields")}</h2><p>${_("Go back to {depot}.", { depot: text(list.home.name) })}</p>${navigate(list.home)}</section>`;
  if (!field) return `<section class="box"><h2>${_("No more fields")}</h2>${list.upcoming?.field ? "" : `<p>${_("Wait where you are. New work shows up here.")}</p>`}</section>`;
  // "Finished" must not move under a finger that taps "Started" once more.
  const start = field.started ? `<p class="tapped">✓ ${_("Started")}</p>` : button(_("Started"), "started", field.id, "go tall");
  return `<section class="box" id="present"><div><h2>${text(field.name)}</h2><p>${forWhom(field)}${text(field.about)}</p></div>
    ${cropChange(field)}<div class="pair">${start}${button(_("Finished"), "finished", field.id, field.started ? "go tall" : "tall")}</div>
    ${note(field)}${navigate(field)}${ring(field)}</section>`;
}

function rows(id, title, fields, opened, buttons) {
  const shown = opened.has(id) ? fields : fields.slice(0, SHOWN[id]);
  // The driver rings ahead, so the next field has its number too, and so has each further customer.
  const ringsAhead = (field, index) => id === "fields" && field.dial !== shown[index - 1]?.dial;
  const row = (field, index) => `<li>${cropChange(field)}<p><b>${text(field.name)}</b><br>${forWhom(field)}${text(field.about)}</p>${note(field)}
    <div class="pair">${buttons(field)}</div>${ringsAhead(field, index) ? ring(field) : ""}</li>`;
  const more = shown.length < fields.length ? button(_("Show {count} more", { count: fields.length - shown.length }), "open", id) : "";
  return fields.length ? `<h3>${title}</h3><ul id="${id}">${shown.map(row).join("")}</ul>${more}` : "";
}

function upcoming(campaign) {
  const { field } = campaign;
  return `<h3>${_("Then in {campaign}", { campaign: text(campaign.campaign) })}</h3>
    <ul id="upcoming"><li><p><b>${text(field.name)}</b><br>${_("From about {time}", { time: when(field.start, campaign) })}</p>${navigate(field)}</li></ul>`;
}

/** An undone report keeps its place, so that a second tap cannot hit another one. */
function reportRow(report, list) {
  const values = { report: told(report, list) };
  const state = report.undone ? _("Undone: {report}", values) : report.waits ? _("Not sent yet: {report}", values) : _("Sent: {report}", values);
  const time = report.at && !(report.waits && list.manualNow) ? `<br><small>${_("Tapped {time}", { time: when(report.at, list) })}</small>` : "";
  return `<p><span>${state}</span>${time}</p>${report.undone ? "" : button(_("Undo"), "undo", report.id)}`;
}

export function work(list, opened) {
  if (!list) return `<section class="box"><h2>${_("No work planned")}</h2><p>${_("Your fields show up here once the office has made a plan.")}</p></section>`;
  const { fields, earlier, brokenSince } = list;
  const [last, ...reports] = [...list.reports].reverse();
  return joined([
    present(list),
    last && `<div class="box slim with-button" id="last">${reportRow(last, list)}</div>`,
    list.night && `<h3>${_("For the night")}</h3><div class="box slim" id="night"><p>${_("<b>Leave for {depot}</b> at about {time}", { depot: text(list.night.depot), time: when(list.night.start, list) })}</p></div>`,
    rows("fields", brokenSince ? _("After the repair") : _("Next"), fields.slice(brokenSince ? 0 : 1), opened,
      (field) => navigate(field) + button(_("Start here"), "started", field.id)),
    list.upcoming?.field && upcoming(list.upcoming),
    rows("earlier", _("Assumed to be done"), [...earlier].reverse(), opened,
      (field) => button(_("Not yet"), "started", field.id) + button(_("It is done"), "confirmed", field.id)),
    list.previous && rows("previous", _("Assumed to be done in {campaign}", { campaign: text(list.previous.campaign) }), [...list.previous.fields].reverse(), opened,
      (field) => button(_("Not yet"), "resumedBefore", field.id) + button(_("It is done"), "confirmedBefore", field.id)),
    reports.length && `<h3>${_("Reported earlier today")}</h3>
      <ul id="reports">${reports.map((report) => `<li class="with-button">${reportRow(report, list)}</li>`).join("")}</ul>`,
  ]);
}

export function footer(list) {
  if (!list) return "";
  return list.brokenSince ? button(_("Repaired"), "repaired", "", "big go") : button(_("Broken down"), "ask", "", "big alarm");
}
