"""Changes are stored as codes and values, and are put into words here."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime

from app.core import units
from app.core.changes import Change
from app.core.db.base import Json
from app.core.errors import some_of
from app.core.formatting import counted, duration, working_hours

MOST_NAMED = 2
_SENTENCES = {
    "note": "{text}",  # release 0.1.0 stored sentences
    "campaign.added": "The campaign was set up",
    "campaign.copied": "The campaign was copied from {name}",  # as a what-if copy
    "campaign.repeated": "The campaign was copied from {name}",  # for a later season
    "visit.restored": "The correction of the visit of {machine} to {field} was taken back",
    "neighbour.removed": "{name}, which shared machines with it, was deleted",
    "units.chosen": "The units were set to {area}, {distance}, {fuel} and {width}",
    "campaign.ended": "The campaign was ended",
    "clock.set": "The rehearsal's clock was set",
    "hours.changed": "The working hours changed to {opens} until {closes}",
    "districts.searched": "Districts",
    "district.renamed": "{old} was renamed to {new}",
    "districts.applied": "The districts were applied to the work that is left",
    "districts.adopted": "New districts were adopted",
    "distances.changed": "The way of measuring distances changed",
    "roads.asked_for": "The roads were asked for again",
    "roads.arrived": "Road distances have arrived",
    "setup.changed": "Set-up time changed from {old:g} to {new:g} minutes",
    "crop_change.changed": "The time to change crops went from {old:g} to {new:g} minutes",
    "crop_rates.changed": "The rates by crop changed",
    "blocks.kept": "Each customer's fields are to be kept together",
    "blocks.freed": "Customers' fields need no longer be kept together",
    "plan.first": "First plan",
    "plan.asked_for": "A new plan was asked for",
    "replan.asked_for": "A re-plan was asked for",
    "plan.edited": "Edited by hand",
    "order.taken": "{name} was ordered",
    "plan.restored": "Plan {version} was restored",
    "plan.arranged": "Edited by hand, and the rest arranged",
    "plan.proposed": "A new plan was put up for approval",
    "offer.lapsed": "The lists are even again, so no new plan is needed",
    "plan.published": "Plan {version} was published",
    "machine.overdue": "{name} is not back when expected",
    "stay.found": "Positions show {machine} at work in {field}",
    "stay.undone": "The tracked visit of {machine} to {field} was undone",
    "stay.restored": "The tracked visit of {machine} to {field} counts again",
    "positions.received": "Positions were received",
    "positions.read": "Positions were searched for visits",
    "positions.deleted": "Old positions were deleted",
    "wet.begun": "A forecast wet spell has begun",
    "machine.left": "{name} has left for {for}",
    "service.begun": "{name} has gone for its service",
}
_EVENTS = {
    "breakdown": "{machine} broke down",
    "repaired": "{machine} was repaired",
    "started": "{machine} started {field}",
    "progress": "{machine} reported progress in {field}",
    "finished": "{machine} finished {field}",
    "service": "{machine} was booked for a service",
    "resumed": "{machine} is back from its service",
    "paused": "Work was paused",
}
# By attribute, these are the words for a new value, and for none.
_EDITS = {
    "pinned_to": ("{who} pinned to {new}", "{who} no longer pinned"),
    "next_for": ("{who} made the next field of {new}", ""),
    "barred": ("{new} barred from {who}", "No machine barred from {who} any more"),
    "ready_on": ("{who} ready from {new}", "Ready date of {who} cleared"),
    "due_on": ("{who} due by {new}", "Due date of {who} cleared"),
    "promised_on": ("{who} promised for {new}", "Promise for {who} taken back"),
    "district": ("{who} moved to {new}", "{who} taken out of the districts"),
    "customer": ("Customer of {who} set to {new}", "Customer of {who} cleared"),
    "crop": ("Crop of {who} set to {new}", "Crop of {who} cleared"),
    "parts": ("{who} divided into {new} parts", "{who} no longer divided"),
    "place": ("Gate of {who} moved",) * 2,
    "depot": ("{who} now based at {new}", ""),
    "depot_place": ("Depot of {who} moved",) * 2,
    "hours": ("{who} now at work {new}", ""),
    "days_off": ("Days off of {who} changed", "Days off of {who} cleared"),
    "returns_at_night": ("{who} to return to the depot at night", "{who} to stay out at night"),
    "name": ("{old} renamed to {new}", "{who} renamed"),
}
_QUANTITIES = {
    "area_ha": "Area",
    "rate_ha_h": "Work rate",
    "speed_kmh": "Road speed",
    "fuel_l_ha": "Field fuel",
    "fuel_l_km": "Road fuel",
}
_SETTINGS = {
    "starts_at": "start",
    "timezone": "time zone",
    "tracking": "what counts as done",
    "open_borders": "crossing district borders",
    "needs_approval": "approval of plans",
    "split_big_fields": "sharing of big fields",
    "learn_rates": "learning of rates",
    "rebalance": "evening out of lists",
    "own_dates": "its own dates",
}


def cause_of(changes: Sequence[Change]) -> str:
    """Say what led to a plan."""
    if changes and changes[0]["type"] == "option.chosen":
        return f"Another option, after: {cause_of(changes[1:])}"
    return "; ".join(dict.fromkeys(map(sentence, changes)))


def sentence(change: Change) -> str:
    data, (noun, _, verb) = change["data"], change["type"].partition(".")
    match noun, verb:
        case "event", "recorded":
            return _forecast(data) or event_sentence(data)
        case "fields" | "machines", "added" | "withdrawn":
            return f"{_who(data, noun)} {'was' if data['count'] == 1 else 'were'} {verb}"
        case "fields" | "machines", "edited":
            return _edit(data, _who(data, noun))
        case "plan", "drifted":
            apart = duration(data["hours"])
            return f"The lists had drifted: {data['behind']} fell {apart} behind {data['ahead']}"
        case "pins", "released":
            return f"no longer pinned to it: {some_of(data['names'], 3)}"
        case "after", "changed":
            return _link(data)
        case "loan", _:
            return _loan(data, verb)
        case "upstream", "changed":
            return _upstream(data)
        case "visit", "corrected":
            return _correction(data)
        case "campaign", "changed":
            return "Settings changed: " + ", ".join(_SETTINGS.get(n, n) for n in data["attributes"])
    return _SENTENCES[change["type"]].format_map(data)


def event_sentence(data: Json) -> str:
    if data["type"] == "void":
        return f"{event_sentence(data['target'])} (undone)"
    if data["type"] == "wet":
        who = data["field"] or f"{data['count']} fields"
        verb = "will be" if data["is_forecast"] else "is" if data["field"] else "are"
        return f"{who} {verb} too wet"
    if data["type"] == "paused" and data["is_forecast"]:
        return "A pause was forecast"
    if data["type"] == "resumed" and data["machine_id"] is None:
        return "Work went on"
    machine, field = data["machine"] or "A removed machine", data["field"] or "a field"
    if data.get("is_update") and data["back"]:
        return f"{machine} is expected back {_time(data['back'])}"
    if data.get("is_update"):
        return f"More was reported of the breakdown of {machine}"
    return _EVENTS[data["type"]].format(machine=machine, field=field)


def _forecast(data: Json) -> str:
    """A move is stored as a void and a new event, and both say the same."""
    event = data.get("target", data)
    if event["type"] not in ("paused", "wet") or not ("span" in event or "moved_to" in data):
        return ""
    fields = event["type"] == "wet" and (event["field"] or f"{event['count']} fields")
    what = f"wet spell in {fields}" if fields else "pause"
    if "moved_to" in data:
        return f"The forecast {what} was moved, and is now {_span(*data['moved_to'])}"
    if "target" in data:
        return f"The {what} {_span(*event['span'])} was called off"
    return f"A {what} was forecast {_span(*event['span'])}"


def _time(text: str) -> str:
    time = datetime.fromisoformat(text)
    return f"{time.day} {time:%b %H:%M}"


def _span(start: str, end: str | None) -> str:
    return f"from {_time(start)} until {_time(end) if end else 'further notice'}"


def _who(data: Json, nouns: str) -> str:
    if data["count"] > MOST_NAMED:
        return counted(data["count"], nouns.removesuffix("s"))
    return " and ".join(data["names"])


def _edit(data: Json, who: str) -> str:
    attribute, old, new = data["attribute"], data["old"], data["new"]
    if attribute in _QUANTITIES:
        said, unit = (
            f"{_QUANTITIES[attribute]} of {who} changed",
            units.unit(units.ATTRIBUTES[attribute]),
        )
        if new is None:
            return said
        old, new = (round(unit.from_metric(value), 2) for value in (old, new))
        return f"{said} from {old:g} to {new:g} {unit.symbol}"
    if new and attribute.endswith("_on"):
        day = date.fromisoformat(new)
        new = f"{day.day} {day:%b %Y}"
    elif attribute == "hours":
        new = working_hours(*new)
    elif new and attribute == "barred":
        new = some_of(new, 3)
    return _EDITS[attribute][not new].format(who=who, old=old, new=new)


def _correction(data: Json) -> str:
    old, new = data["old"], data["new"]
    parts = [
        f"{new[name] / unit.size:.2f} {unit.symbol} instead of {old[name] / unit.size:.2f}"
        for name, unit in (("area_ha", units.unit("ha")), ("hours", units.HOURS))
        if new[name] is not None
    ]
    if new["customer"]:
        parts.append(f"for {new['customer']} instead of {old['customer'] or 'no customer'}")
    reason = f" ({new['note']})" if new["note"] else ""
    visit = f"The visit of {data['machine']} to {data['field']}"
    return f"{visit} was corrected: {', '.join(parts)}{reason}"


def _link(data: Json) -> str:
    if not data["name"]:
        return "It no longer comes after another campaign"
    most = "" if data["max_gap_h"] is None else f" to {data['max_gap_h']:g}"
    return f"It now comes {data['min_gap_h']:g}{most} hours after {data['name']}"


def _upstream(data: Json) -> str:
    broken = [machine["name"] for machine in data["machines"] if machine["is_broken"]]
    working = [machine for machine in data["machines"] if not machine["is_broken"]]
    back = [machine["name"] for machine in working if machine["was_broken"]]
    shared: dict[str | None, list[str]] = defaultdict(list)
    for machine in (machine for machine in working if not machine["was_broken"]):
        shared[machine.get("needed_in")].append(machine["name"])
    reasons = (
        data["predecessor"] and f"The times of {data['predecessor']} changed",
        data["promisers"] and f"A day that is promised in {some_of(data['promisers'])} was at risk",
        broken and f"{some_of(broken, 3)} broke down",
        back and f"{some_of(back, 3)} can work again",
        *(
            f"{campaign} needs {some_of(names, 3)}"
            if campaign
            else f"{some_of(names, 3)} can work here at other times"
            for campaign, names in shared.items()
        ),
    )
    return "; ".join(reason for reason in reasons if reason) or "Fields were left without a machine"


def _loan(data: Json, verb: str) -> str:
    machine = data["machine"] or "A removed machine"
    if verb == "removed":
        return f"{machine} is no longer lent to it"
    return f"{machine} was lent to it {_span(data['starts_at'], data['until'])}"
