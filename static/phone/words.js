// Values are put into words here. Every result is safe to use as HTML.

import { now } from "./clock.js";
import { _, language } from "./language.js";

const LOCALE = language === "en" ? "en-GB" : language;
const DAY_MS = 86400_000;
const TOLD = { breakdown: _("Broken down"), repaired: _("Repaired"), started: _("Started"), finished: _("Finished"), void: _("Undo"), seen: _("List seen") };

export const text = (value) => String(value).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
export const names = (values) => text(values.join(", "));

export const amount = (count, unit) => count.toLocaleString(LOCALE, { style: "unit", unit, unitDisplay: "long" });

const format = (time, timeZone, parts) => new Intl.DateTimeFormat(LOCALE, { timeZone, ...parts }).format(time);
const DATE = { weekday: "short", day: "numeric", month: "short" };
const today = (list) => format(list.manualNow ?? now(), list.zone, DATE);

/** Times are the campaign's, wherever the phone takes itself to be. Today's have no date. */
export function when(time, list) {
  const date = format(time, list.zone, DATE);
  const hour = format(time, list.zone, { hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
  return date === today(list) ? hour : `${date} ${hour}`;
}

export function day(isoDate, list) {
  const [date, eve] = [0, DAY_MS].map((before) => format(Date.parse(isoDate) - before, "UTC", DATE));
  if (date === today(list)) return _("today");
  return eve === today(list) ? _("tomorrow") : date;
}

export function told({ type, field, earlier, back, follows, target }, list) {
  if (target) return _("Undo of {report}", { report: told(target, list) });
  if (follows && back) return _("Back at about {time}", { time: when(back, list ?? {}) });
  const values = { field: text(field?.name) };
  if (field && type === "started") return _("Started {field}", values);
  if (field && type === "finished") return earlier ? _("Done: {field}", values) : _("Finished {field}", values);
  return TOLD[type];
}
