"""The visits to invoice are the timeline's stops, with measured values and corrections applied."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.farm.models import Customer
from app.planning.done_fields import Basis
from app.planning.models import Correction, Event
from app.timeline.calendar import Instant
from app.timeline.facts import NO_AREA_HA, MachineFacts, TaskFacts
from app.timeline.timeline import Stop, Timeline

_Pair = tuple[int, int]  # These are the ids of a machine and a task.
_SAME_FIGURE = 0.005  # Pages show hectares and hours with two decimals.
_SAME_TIME_S = 0.001


@dataclass(frozen=True)
class Visit:
    """A visit is one machine's stay in one field or part, with the figures to bill for it."""

    machine: MachineFacts
    task: TaskFacts
    customer: str | None
    start: Instant
    end: Instant  # This is the present while the visit is under way.
    is_under_way: bool
    hours: float
    area_ha: float
    reported_share: float  # A person stands behind this share of the area.
    fuel_l_ha: float
    tracked_share: float = 0.0  # Positions, and no person, stand behind this share.
    yield_t: float | None = None
    is_measured: bool = False
    hours_estimated: bool = False  # The times are too short for the area, so it gives the hours.
    correction: Correction | None = None
    uncorrected: "Visit | None" = None

    @property
    def key(self) -> str:
        """The key names the visit in addresses, for as long as no report moves its start."""
        return f"{self.machine.id}-{self.task.id}-{round(self.start * 1000)}"

    @property
    def logged(self) -> "Visit":
        """This is the visit as the log alone gives it."""
        return self.uncorrected or self

    @property
    def reported_ha(self) -> float:
        return self.area_ha * self.reported_share

    @property
    def basis(self) -> Basis:
        """Return the weakest evidence that any of its area rests on."""
        return next(basis for basis, share in reversed(self.shares.items()) if share)

    @property
    def shares(self) -> dict[Basis, float]:
        tracked = min(self.tracked_share, 1 - self.reported_share)
        assumed = round(1 - self.reported_share - tracked, 6)
        return {"reported": self.reported_share, "tracked": tracked, "assumed": assumed}

    @property
    def tracked_ha(self) -> float:
        return self.area_ha * self.shares["tracked"]

    @property
    def needs_review(self) -> bool:
        """A report has changed a figure since the office corrected that figure."""
        if not (correction := self.correction):
            return False
        figures = (
            (correction.area_ha, correction.logged_area_ha, self.logged.area_ha),
            (correction.hours, correction.logged_hours, self.logged.hours),
        )
        return any(
            corrected is not None and abs(now - then) > _SAME_FIGURE
            for corrected, then, now in figures
        )


class Books(NamedTuple):
    visits: list[Visit]  # They are in the order of customers, and then of time.
    set_aside: list[Correction]  # The log no longer has the visits that these were made for.


def load_books(session: Session, campaign: Campaign, timeline: Timeline) -> Books:
    logged = _logged_visits(timeline)
    for pair, reports in _measurements(session, campaign, timeline).items():
        logged[pair] = _with_measurements(logged[pair], reports)
    corrections, customers = defaultdict(list), {}
    query = select(Correction, Customer.name).outerjoin(Customer).order_by(Correction.id.desc())
    for correction, name in session.execute(query.where(Correction.campaign_id == campaign.id)):
        corrections[correction.machine_id, correction.task_id].append(correction)
        customers[correction] = name
    visits = [
        _corrected(_joined(group), correction, customers[correction]) if correction else group[0]
        for pair, its_visits in logged.items()
        for correction, group in _matched(its_visits, corrections[pair])
    ]
    visits.sort(key=lambda visit: (not visit.customer, _folded(visit.customer), visit.start))
    in_use = {visit.correction for visit in visits}
    return Books(visits, [correction for correction in customers if correction not in in_use])


def _folded(name: str | None) -> str:
    return (name or "").casefold()


def _logged_visits(timeline: Timeline) -> dict[_Pair, list[Visit]]:
    visits = defaultdict(list)
    for machine_id, schedule in timeline.schedules.items():
        for stop in schedule.stops:
            if stop.done_ha > NO_AREA_HA:
                visit = _visit_of(schedule.machine, stop, timeline.now)
                visits[machine_id, stop.task.id].append(visit)
    return visits


def _visit_of(machine: MachineFacts, stop: Stop, now: Instant) -> Visit:
    is_all_reported = stop.done_ha - stop.reported_ha <= NO_AREA_HA
    return Visit(
        machine=machine,
        task=stop.task,
        customer=stop.task.customer,
        start=stop.start,
        end=min(stop.end, now),
        is_under_way=stop.status == "working",
        hours=stop.hours,
        hours_estimated=stop.hours_estimated,
        area_ha=float(stop.done_ha),
        reported_share=1.0 if is_all_reported else stop.reported_ha / stop.done_ha,
        tracked_share=stop.tracked_ha / stop.done_ha,
        fuel_l_ha=stop.fuel_l / stop.area_ha,
    )


def _measurements(
    session: Session, campaign: Campaign, timeline: Timeline
) -> dict[_Pair, list[Event]]:
    """Return the reports in effect that carry a measured area or a yield, oldest first."""
    query = select(Event).where(
        Event.campaign_id == campaign.id, Event.area_ha.is_not(None) | Event.yield_t.is_not(None)
    )
    # A report from a machine that did no work in the field counts for the one that did.
    credited = {
        stop.report_id: machine_id
        for machine_id, schedule in timeline.schedules.items()
        for stop in schedule.stops
    }
    reports = defaultdict(list)
    for report in session.scalars(query.order_by(Event.at, Event.id)):
        interpreted = timeline.interpreted.get(report.public_id)
        if interpreted and interpreted.task_id and report.machine_id:
            machine_id = credited.get(report.public_id, report.machine_id)
            reports[machine_id, interpreted.task_id].append(report)
    return reports


def _with_measurements(visits: list[Visit], reports: Sequence[Event]) -> list[Visit]:
    """A machine measures all of its own work in a field, so its visits share the figure by area."""
    total_ha = sum(visit.area_ha for visit in visits)
    measured = []
    for visit in visits:
        share = visit.area_ha / total_ha
        for report in reports:
            if report.area_ha is not None:
                area_ha = report.area_ha * share
                visit = replace(visit, area_ha=area_ha, reported_share=1.0, is_measured=True)
            if report.yield_t is not None:
                visit = replace(visit, yield_t=report.yield_t * share)
        measured.append(visit)
    return measured


def _matched(
    visits: list[Visit], corrections: Sequence[Correction]
) -> Iterator[tuple[Correction | None, list[Visit]]]:
    """Group the visits under the newest correction that covers some of their time."""
    covered = defaultdict(list)
    for visit in visits:
        covering = (correction for correction in corrections if _covers(correction, visit))
        if correction := next(covering, None):
            covered[correction].append(visit)
        else:
            yield None, [visit]
    yield from covered.items()


def _covers(correction: Correction, visit: Visit) -> bool:
    start, end = correction.start.timestamp(), correction.end.timestamp()
    overlap = min(end, visit.end) - max(start, visit.start)
    # A visit that took no time overlaps nothing, and is known by its end.
    return overlap > _SAME_TIME_S or abs(end - visit.end) < _SAME_TIME_S


def _joined(visits: list[Visit]) -> Visit:
    """A corrected visit stays one when a late report cuts it in two, so nothing is billed twice."""
    first, last = visits[0], visits[-1]
    yields = [visit.yield_t for visit in visits if visit.yield_t is not None]
    area_ha = sum(visit.area_ha for visit in visits)
    return replace(
        last,
        start=first.start,
        hours=sum(visit.hours for visit in visits),
        hours_estimated=any(visit.hours_estimated for visit in visits),
        area_ha=area_ha,
        reported_share=sum(visit.reported_ha for visit in visits) / area_ha if area_ha else 1.0,
        tracked_share=sum(visit.tracked_ha for visit in visits) / area_ha if area_ha else 0.0,
        yield_t=sum(yields) if yields else None,
    )


def _corrected(visit: Visit, correction: Correction, customer: str | None) -> Visit:
    corrected = replace(
        visit, customer=customer or visit.customer, correction=correction, uncorrected=visit
    )
    if correction.area_ha is not None:
        corrected = replace(
            corrected, area_ha=correction.area_ha, reported_share=1.0, is_measured=False
        )
    if correction.hours is not None:
        corrected = replace(corrected, hours=correction.hours, hours_estimated=False)
    return corrected
