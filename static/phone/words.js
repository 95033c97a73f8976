// Values are put into words here. Every result is safe to use as HTML.

import { now } from "./clock.js";

const LANGUAGE = "en-GB";
const DAY_MS = 86400_000;
const TOLD = { breakdown: "Broken down", repaired: "Repaired", started: "Started", finished: "Finished", void: "Undo", seen: "List seen" };

export const text = (value) => String(value).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
export const names = (values) => text(values.join(", "));

const format = (time, timeZone, parts) => new Intl.DateTimeFormat(LANGUAGE, { timeZone, ...parts }).format(time);
const DATE = { weekday: "short", day: "numeric", month: "short" };
const today = (list) => format(list.manualNow ?? now(), list.zone, DATE);

/** Times are the campaign's, wherever the phone takes itself to be. Today's have no date. */
export function when(time, list) {
  const date = format(time, list.zone, DATE);
  const hour = format(time, list.zone, { hour: "2-digit", minute: "2-digit" });
  return date === today(list) ? hour : `${date} ${hour}`;
}

export function day(isoDate, list) {
  const [date, eve] = [0, DAY_MS].map((before) => format(Date.parse(isoDate) - before, "UTC", DATE));
  if (date === today(list)) return "today";
  return eve === today(list) ? "tomorrow" : date;
}

export function told({ type, field, earlier, back, follows, target }, list) {
  if (target) return `Undo of ${told(target, list)}`;
  if (follows && back) return `Back at about ${when(back, list ?? {})}`;
  const verb = earlier ? "Done:" : TOLD[type];
  return ["started", "finished"].includes(type) && field ? `${verb} ${text(field.name)}` : verb;
}
