"""A plan is compared with the districts here, since re-plans and edits let the two drift apart."""

from collections.abc import Sequence

from app.campaigns.districts import DistrictDraft, hours_of_work
from app.campaigns.schemas import DistrictOut
from app.planning.problems.availability import available
from app.timeline.facts import FieldFacts, TaskFacts
from app.timeline.timeline import Timeline

APPLIED = "districts.applied"


def fields_left(timeline: Timeline) -> list[FieldFacts]:
    """Return the open fields, each with the area that is still to do."""
    left_ha: dict[int, float] = {}
    for task_id, area_ha in timeline.left_ha.items():
        field_id = timeline.tasks[task_id].field_id
        left_ha[field_id] = left_ha.get(field_id, 0) + area_ha
    return [f._replace(area_ha=left_ha[f.id]) for f in timeline.snapshot.fields if f.id in left_ha]


def with_work_left(
    districts: Sequence[DistrictDraft | DistrictOut], timeline: Timeline
) -> list[DistrictDraft | DistrictOut]:
    """Return the districts with only the fields, hectares and hours that are left.

    A machine that has broken down, and is not expected back, does none of it.
    """
    left, snapshot = {field.id: field for field in fields_left(timeline)}, timeline.snapshot
    at_work, found = [schedule.machine for schedule in available(timeline)], []
    for district in districts:
        fields = [left[key] for key in district.field_ids if key in left]
        machines = [machine for machine in at_work if machine.id in district.machine_ids]
        figures = {
            "field_ids": [field.id for field in fields],
            "area_ha": sum(field.area_ha for field in fields),
            "hours": hours_of_work(fields, machines, snapshot),
        }
        found.append(district.model_copy(update=figures))
    return found


def strays(timeline: Timeline) -> list[TaskFacts]:
    """Return what is listed for another district's machine, and could go to one of its own."""
    whole = [schedule.machine for schedule in timeline.fleet if not schedule.position.breakdown]
    return [
        task
        for schedule in timeline.fleet
        for task in map(timeline.tasks.__getitem__, schedule.position.task_ids)
        if task.district and schedule.machine.district not in (None, task.district)
        if task.parts == 1 and not task.pinned_to and task.field_id not in timeline.begun_field_ids
        if any(m.district == task.district and m.id not in task.barred for m in whole)
    ]
