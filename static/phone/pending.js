// This works out the list as it will be once the server has the reports that wait.

const HOUR_MS = 3600_000;

/** Returns an entry of the outbox in the form in which the server lists reports. */
export function asListed({ report, field, fieldName, follows, target, sent }) {
  const at = Date.parse(report.at);
  return {
    id: report.id,
    campaignId: report.campaign_id,
    type: report.type,
    at,
    field: field ?? (fieldName ? { id: report.field_id, name: fieldName } : null),
    earlier: report.earlier,
    back: report.back_in_h ? at + report.back_in_h * HOUR_MS : null,
    follows,
    target,
    waits: !sent,
  };
}

export function withReports(heard, entries) {
  // Release 0.1.0 kept lists that have only their last report.
  const last = heard.last && { ...heard.last, campaignId: heard.campaignId, field: { name: heard.last.field } };
  const list = structuredClone({ reports: last ? [last] : [], forecasts: [], ...heard });
  for (const entry of entries.filter(({ refused }) => !refused)) {
    const { report } = entry;
    if (report.type === "seen") acknowledge(list, report);
    else if (report.type === "void") takeBack(list, report.target_id, entry.target);
    else if (!list.reports.some(({ id }) => id === report.id)) apply(list, asListed(entry));
  }
  return list;
}

function acknowledge(list, { campaign_id: campaignId, version }) {
  const campaign = [list, list.upcoming].find((shown) => shown?.campaignId === campaignId);
  if (campaign?.change?.version <= version) campaign.change = null;
}

/** Takes a field off the list, and returns it. */
function pull(list, field) {
  const found = [...list.fields, ...list.earlier].find(({ id }) => id === field?.id);
  list.fields = list.fields.filter((listed) => listed !== found);
  list.earlier = list.earlier.filter((listed) => listed !== found);
  return found;
}

function start(list, field) {
  const found = pull(list, field);
  if (found) list.fields = [{ ...found, started: true }, ...list.fields.map((later) => ({ ...later, started: false }))];
}

/** Only the server gives `brokenSince` a time. */
function apply(list, report) {
  list.reports.push(report);
  if (report.campaignId === list.previous?.campaignId) list.previous.fields = list.previous.fields.filter(({ id }) => id !== report.field?.id);
  if (report.campaignId !== list.campaignId) return;
  if (report.type === "breakdown") {
    list.brokenSince ??= true;
    list.back = report.back ?? list.back;
  }
  if (report.type === "repaired" || report.type === "started") list.brokenSince = list.back = null;
  if (report.type === "started") start(list, report.field);
  if (report.type === "finished") pull(list, report.field);
}

function takeBack(list, targetId, recalled) {
  const target = list.reports.find(({ id }) => id === targetId);
  if (!target && recalled) list.reports.push({ ...recalled, undone: true });
  if (!target || target.undone) return;
  target.undone = true;
  const standing = list.reports.filter(({ undone, campaignId }) => !undone && campaignId === list.campaignId);
  if (target.campaignId === list.campaignId) reverse(list, target, standing);
}

function reverse(list, target, standing) {
  const latest = (...types) => standing.filter(({ type, earlier }) => types.includes(type) && !earlier).pop();
  const isOvertaken = (...types) => latest(...types)?.at > target.at;
  if (target.type === "breakdown" && !isOvertaken("breakdown")) {
    list.back = target.follows ? latest("breakdown")?.back : null;
    if (!target.follows) list.brokenSince = null;
  }
  if (target.type === "repaired" && !isOvertaken("started", "repaired")) list.brokenSince ??= true;
  if (target.type === "finished" && target.field?.lat !== undefined) {
    const field = pull(list, target.field) ?? { ...target.field, started: false };
    if (target.earlier) list.earlier.push(field);
    else list.fields.unshift(field);
  }
  if (target.type === "started") {
    list.fields.filter(({ id }) => id === target.field?.id).forEach((field) => { field.started = false; });
  }
  const where = latest("started", "finished", "breakdown");
  if (where?.type === "started") start(list, where.field);
}
