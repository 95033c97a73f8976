"""An option of a front is put into force here: districts are adopted, a schedule is published."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.districts import replace_districts
from app.campaigns.models import Campaign
from app.campaigns.service import require_not_ended
from app.campaigns.snapshot import read_snapshot, same_members
from app.core.changes import Change, log_change
from app.core.errors import Conflict, InvalidInput
from app.planning.baselines import (
    Baseline,
    Comparison,
    dated_lists,
    store_baseline,
    stored_baseline,
)
from app.planning.history import history_version, load_snapshot
from app.planning.linked.following import is_only_upstream
from app.planning.linked.kept import keep_absences
from app.planning.list_changes import log_list_changes
from app.planning.models import LAPSED, Front, Plan
from app.planning.options import DistrictsOption, ScheduleOption
from app.planning.plans import latest_plan, store_front
from app.planning.problems.availability import (
    available,
    can_be_worked,
    finishes_its_field,
    waits_for_a_machine,
)
from app.planning.problems.route_evaluation import robustness
from app.planning.reading import promised_stops
from app.planning.reconcile import reconcile
from app.planning.schemas import Choice
from app.planning.situation import Situation, load_for_choosing
from app.timeline.calendar import moment
from app.timeline.timeline import Timeline


def require_option(front: Front, index: int) -> None:
    if not 0 <= index < len(front.options):
        last = len(front.options) - 1
        raise InvalidInput(f"option must be from 0 to {last} (got {index}).", "option")


def choose(session: Session, front: Front, choice: Choice) -> None:
    """Put a person's choice into force, or say why it has become impossible."""
    campaign, index = campaigns.lock(session, front.campaign_id), choice.option
    session.refresh(front)
    require_option(front, index)
    require_not_ended(campaign)
    snapshot = read_snapshot(session, campaign)
    if not same_members(snapshot, load_snapshot(session, campaign, front.snapshot_id)):
        raise Conflict("The campaign's fields or machines have changed since. Search again.")
    if front.kind == "districts":
        adopt(session, campaign, front, index)
        return
    require_in_force(session, campaign, choice.replaces)
    reconcile(session, campaign)
    option = ScheduleOption.model_validate(front.options[index])
    outcome = retimed(session, campaign, option)
    _require_possible(option, outcome.timeline)
    again = [] if front.chosen is None else [Change(type="option.chosen", data={})]
    causes = [cause for cause in front.causes if cause["type"] != LAPSED]
    publish(session, campaign, front, index, outcome, again + causes)


def require_in_force(session: Session, campaign: Campaign, version: int | None) -> None:
    in_force = latest_plan(session, campaign)
    if in_force and version not in (None, in_force.version):
        raise Conflict(
            f"Plan {in_force.version} was published meanwhile ({in_force.author}), "
            "so yours was not. Look at that plan, then try again."
        )


def adopt(session: Session, campaign: Campaign, front: Front, index: int) -> None:
    option = DistrictsOption.model_validate(front.options[index])
    replace_districts(session, campaign, option.districts)
    front.chosen = index
    reconcile(session, campaign)


def retimed(session: Session, campaign: Campaign, option: ScheduleOption) -> Situation:
    """Return the campaign as it would be if the option were chosen now."""
    return under(option, load_for_choosing(session, campaign))


def under(option: ScheduleOption, present: Situation) -> Situation:
    """Make the option the next plan, less what was done or withdrawn since its search."""
    fleet = {schedule.machine.id: schedule for schedule in present.timeline.fleet}
    routes = {
        machine_id: [task_id for task_id in route if task_id in present.timeline.left_ha]
        for machine_id, route in option.routes.items()
        if machine_id in fleet
    }
    leaves = {
        machine_id: task_id
        for machine_id, task_id in option.leaves.items()
        if machine_id in fleet and not finishes_its_field(present, fleet[machine_id])
    }
    return present.with_plan(routes, leaves)


def _require_possible(option: ScheduleOption, outcome: Timeline) -> None:
    working = {schedule.machine.id for schedule in available(outcome)}
    for schedule in outcome.fleet:
        machine = schedule.machine
        if machine.id in working and machine.id not in option.routes:
            raise Conflict(f"This option was made without {machine.name}, which is back.")
        if machine.id not in working and schedule.position.task_ids and working:
            raise Conflict(f"This option needs {machine.name}, which has broken down.")
        for task in map(outcome.tasks.__getitem__, schedule.position.task_ids):
            if task.pinned_to in working - {machine.id}:
                raise Conflict(f"This option was made before {task.name} was pinned.")
    for waiting in outcome.waiting:
        if can_be_worked(outcome, waiting.task.id, available(outcome)):
            raise Conflict(f"This option leaves out {waiting.task.name}, which is open.")


def publish(
    session: Session,
    campaign: Campaign,
    front: Front,
    index: int,
    outcome: Situation,
    causes: Sequence[Change],
) -> Plan:
    """Store the outcome's last plan. The caller has reconciled the campaign."""
    facts, timeline = outcome.history.plans[-1], outcome.timeline
    version = len(outcome.history.plans)
    keep_absences(campaign, [away for away in outcome.recalls if facts.routes.get(away.machine_id)])
    # Another campaign's change moves the old lists' days a moment before its plan is published.
    known = stored_baseline(front) if is_only_upstream(causes) else None
    changed_machines = log_list_changes(
        session, campaign, _without_plan(outcome), timeline, known=known.lists if known else None
    )
    plan = Plan(
        campaign_id=campaign.id,
        snapshot_id=history_version(session, campaign).snapshot,
        front_id=front.id,
        option=index,
        version=version,
        causes=list(causes),
        at=outcome.now,
        routes={str(machine): route for machine, route in facts.routes.items()},
        leaves={str(machine): task_id for machine, task_id in facts.leaves.items()},
        follows=sorted(facts.follows),
        changed_machines=changed_machines,
        hours_left={
            str(schedule.machine.id): schedule.calendar.hours_between(
                timeline.now, schedule.stops[-1].end
            )
            for schedule in timeline.fleet
            if schedule.position.task_ids and schedule.stops
        },
        measures=front.options[index]["measures"],
        road_fuel_l=timeline.road_fuel_l,
        robustness=None
        if waits_for_a_machine(timeline)
        else robustness(timeline.road_fuel_l, front.fuel_before_l),
        finish=moment(timeline.finish) if timeline.finish else None,
        promised=[stop.model_dump(mode="json") for stop in promised_stops(timeline)],
    )
    session.add(plan)
    front.chosen = index
    log_change(session, campaign.id, "plan.published", version=version)
    campaigns.want_roads(campaign)
    if not waits_for_a_machine(timeline):
        store_baseline(campaign, None)
    return plan


def publish_own(
    session: Session,
    campaign: Campaign,
    option: ScheduleOption,
    outcome: Situation,
    baseline: Baseline,
    cause: Change,
) -> Plan:
    """Publish lists that came from a person and from no search, as a front of one option."""
    timeline, snapshot_id = outcome.timeline, history_version(session, campaign).snapshot
    option.changes = Comparison(baseline.lists, timeline).changes(dated_lists(timeline))
    front = store_front(
        session, campaign, snapshot_id, [option], kind="schedule", causes=[cause], recommended=0
    )
    store_baseline(front, baseline)
    return publish(session, campaign, front, 0, outcome, [cause])


def _without_plan(outcome: Situation) -> Timeline | None:
    earlier = replace(outcome.history, plans=outcome.history.plans[:-1])
    return replace(outcome, history=earlier).timeline if earlier.plans else None
