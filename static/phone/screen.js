// The page's parts as HTML, from the last list heard and the reports made since.

const TOLD = { breakdown: "Broken down", repaired: "Repaired", started: "Started", finished: "Finished", void: "Undo", seen: "List seen" };
const NEXT_SHOWN = 8;

const text = (value) => String(value).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const told = (type, fieldName) => text(`${TOLD[type]} ${["started", "finished"].includes(type) ? fieldName : ""}`.trim());
const button = (label, action, subject = "", style = "") =>
  `<button class="${style}" data-do="${action}" data-subject="${subject}">${label}</button>`;
const navigate = ({ lat, lon }) =>
  `<a target="_blank" rel="noreferrer" href="https://www.google.com/maps/dir/?api=1&destination=${lat},${lon}">Navigate</a>`;

/** The list as it will be once the server has the waiting reports. */
export function withReports(list, entries) {
  const next = structuredClone(list);
  const undone = entries.map(({ report }) => report.target_id);
  for (const { report, fieldName, refused } of entries) {
    if (refused || report.campaign_id !== list.campaignId) continue;
    if (report.type === "void") next.last = null;
    else if (report.type === "seen") next.change = next.change?.version > report.version ? next.change : null;
    else if (!undone.includes(report.id)) apply(next, report, fieldName);
  }
  return next;
}

function apply(list, { id, type, field_id: fieldId }, fieldName) {
  list.last = { id, type, field: fieldName };
  if (type === "breakdown") list.brokenSince ??= "just now";
  if (type === "repaired" || type === "started") list.brokenSince = null;
  if (type !== "started" && type !== "finished") return;
  const field = [...list.fields, ...list.earlier].find((one) => one.id === fieldId);
  list.earlier = list.earlier.filter((one) => one !== field);
  list.fields = list.fields.filter((one) => one !== field);
  if (type === "started" && field) list.fields.unshift({ ...field, started: true });
}

function announcement({ is_first: isFirst, added, removed }) {
  const line = (label, names) => (names.length ? `<p><b>${label}</b> ${text(names.join(", "))}</p>` : "");
  const details = line("New:", added) + line("No longer yours:", removed) || "<p>The order has changed.</p>";
  return `<section class="box news"><h2>${isFirst ? "You have a new list" : "Your list has changed"}</h2>
    ${isFirst ? "" : details}${button("OK, seen", "seen", "", "go tall")}</section>`;
}

export function alerts(list, entries, { offline, revoked, forgetful }) {
  const unsent = entries.filter(({ sent, refused }) => !sent && !refused);
  const names = unsent.map(({ report, fieldName }) => told(report.type, fieldName)).join(", ");
  const promise = forgetful ? "Keep this page open until it is sent." : "This is kept, and sent once there is a signal and this page is open.";
  const warning = unsent.some(({ report }) => report.type === "breakdown") ? " <b>The office does not know yet: call if you can.</b>" : "";
  return [
    revoked && `<p class="box bad">${text(revoked)}</p>`,
    offline && unsent.length && `<p class="box slim bad"><b>Not sent yet: ${names}.</b> ${promise}${warning}</p>`,
    offline && !unsent.length && '<p class="box slim bad"><b>No signal.</b> The list may be out of date. You can still report.</p>',
    ...entries.filter(({ refused }) => refused).map(({ report, fieldName, refused }) =>
      `<div class="box bad"><p><b>Not accepted: ${told(report.type, fieldName)}.</b> ${text(refused)} Tell the office.</p>
        ${button("OK", "dismiss", report.id)}</div>`),
    list?.stoppage && `<section class="box stop"><h2>${text(list.stoppage.title)}</h2><p>${text(list.stoppage.text)}</p></section>`,
    list?.change && !list.brokenSince && announcement(list.change),
  ].filter(Boolean).join("");
}

function present(list) {
  const [field] = list.fields;
  if (list.brokenSince) return `<section class="box bad"><h2>Broken down</h2><p>Since ${text(list.brokenSince)}. Tap “Repaired” when you can work again.</p></section>`;
  if (!field && list.home) return `<section class="box"><h2>No more fields</h2><p>Go back to ${text(list.home.name)}.</p>${navigate(list.home)}</section>`;
  if (!field) return '<section class="box"><h2>No more fields</h2><p>Wait where you are. New work shows up here.</p></section>';
  const start = field.started ? "" : button("Started", "started", field.id, "go tall");
  return `<section class="box" id="present"><div><h2>${text(field.name)}</h2><p>${text(field.about)}</p></div>
    <div class="pair">${start}${button("Finished", "finished", field.id, field.started ? "go tall" : "tall")}</div>
    ${navigate(field)}</section>`;
}

function rows(title, fields, buttons) {
  const row = (field) => `<li><p><b>${text(field.name)}</b><br>${text(field.about)}</p><div class="pair">${buttons(field)}</div></li>`;
  return fields.length ? `<h3>${title}</h3><ul>${fields.map(row).join("")}</ul>` : "";
}

export function work(list, entries) {
  if (!list) return '<section class="box"><h2>No work planned</h2><p>Your fields show up here once the office has made a plan.</p></section>';
  const { last, fields, earlier, brokenSince } = list;
  const waits = last && entries.some(({ report, sent }) => report.id === last.id && !sent);
  const later = fields.slice(brokenSince ? 0 : 1);
  return [
    present(list),
    last && `<div class="box slim with-button"><p>${waits ? "Not sent yet" : "Sent"}: ${told(last.type, last.field)}</p>${button("Undo", "void", last.id)}</div>`,
    rows(brokenSince ? "After the repair" : "Next", later.slice(0, NEXT_SHOWN), (field) => navigate(field) + button("Start here", "started", field.id)),
    later.length > NEXT_SHOWN && `<p>Then ${text(later.slice(NEXT_SHOWN).map(({ name }) => name).join(", "))}.</p>`,
    rows("Assumed to be done", earlier, (field) => button("Not yet", "started", field.id) + button("It is done", "finished", field.id)),
  ].filter(Boolean).join("");
}

export function footer(list) {
  if (!list) return "";
  return list.brokenSince ? button("Repaired", "repaired", "", "big go") : button("Broken down", "ask", "", "big alarm");
}
