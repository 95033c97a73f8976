"""The fields that are still to do become ISO 11783-10 tasks, for a terminal in the cab."""

import io
import re
from collections.abc import Sequence
from importlib.metadata import version as release
from xml.etree.ElementTree import Element, SubElement, indent, tostring
from zipfile import ZIP_DEFLATED, ZipFile

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.errors import NotFound
from app.exchange.exports.files import Download
from app.exchange.exports.geography import campaign_fields
from app.farm.models import Field
from app.planning.plans import plan_in_force
from app.planning.situation import load_situation
from app.timeline.facts import TaskFacts
from app.timeline.timeline import Timeline

ZIP = "application/zip"
_NAME_LENGTH = 32
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
# These are the standard's codes.
_FROM_THE_OFFICE = _PLANNED = _BOUNDARY = _EXTERIOR = "1"
_INTERIOR = _ANY_POINT = "2"
_FIELD_ACCESS = "3"  # Version 3 has no such point.


def taskdata_download(
    session: Session, campaign: Campaign, machine_id: int | None, version: int
) -> Download:
    plan, timeline = plan_in_force(session, campaign), load_situation(session, campaign).timeline
    parts = [campaign.name]
    if machine_id is not None:
        if machine_id not in timeline.schedules:
            raise NotFound(f"Plan {plan.version} has no machine with id {machine_id}.")
        parts.append(timeline.schedules[machine_id].machine.name)
    fields = campaign_fields(session, campaign)
    tasks = [task for task in _to_do(timeline, machine_id) if task.field_id in fields]
    document = _document([(task, fields[task.field_id]) for task in tasks], version)
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        archive.writestr("TASKDATA/TASKDATA.XML", document)
    name = " ".join([*(part[:40] for part in parts), f"plan {plan.version} taskdata"])
    return Download(name, "zip", ZIP, packed.getvalue())


def _to_do(timeline: Timeline, machine_id: int | None) -> list[TaskFacts]:
    """Return each field once, in the order of work. Those that have no time yet come last."""
    schedule = timeline.schedules.get(machine_id or 0)
    stops = sorted((schedule or timeline).stops, key=lambda stop: stop.start)
    timed = [stop.task.id for stop in stops if stop.status != "done"]
    by_field: dict[int, TaskFacts] = {}
    for task_id in (*timed, *(schedule.position.task_ids if schedule else timeline.left_ha)):
        if task_id in timeline.left_ha:
            by_field.setdefault(timeline.tasks[task_id].field_id, timeline.tasks[task_id])
    return list(by_field.values())


def _document(work: Sequence[tuple[TaskFacts, Field]], version: int) -> bytes:
    root = Element(
        "ISO11783_TaskData",
        VersionMajor=str(version),
        VersionMinor="3",
        ManagementSoftwareManufacturer="Headland",
        ManagementSoftwareVersion=release("headland"),
        DataTransferOrigin=_FROM_THE_OFFICE,
    )
    customers = _numbered(root, "CTR", [task.customer for task, _ in work])
    # Terminals list fields by customer and farm, so each customer has a farm of its own name.
    farms = {name: key.replace("CTR", "FRM") for name, key in customers.items()}
    for name, key in farms.items():
        _add(root, "FRM", A=key, B=_name(name or ""), I=customers[name])
    crops = _numbered(root, "CTP", [task.crop for task, _ in work])
    for task, field in work:
        code = " ".join(_name(field.external_id or "").split())
        partfield = _add(
            root,
            "PFD",
            A=f"PFD{field.id}",
            B=code if code == field.external_id else None,  # Altered, it is another field's.
            C=_name(field.name),
            D=str(round(field.area_ha * 10_000)),
            E=customers.get(task.customer),
            F=farms.get(task.customer),
            G=crops.get(task.crop),
        )
        _add_land(partfield, field, version)
    digits = max(2, len(str(len(work))))
    for number, (task, field) in enumerate(work, 1):
        _add(
            root,
            "TSK",
            A=f"TSK{number}",
            B=_name(f"{number:0{digits}} {field.name}"),  # A task has no attribute for its turn.
            C=customers.get(task.customer),
            D=farms.get(task.customer),
            E=f"PFD{field.id}",
            G=_PLANNED,
        )
    indent(root, "")
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, "unicode").encode()


def _numbered(root: Element, tag: str, names: list[str | None]) -> dict[str | None, str]:
    """Add an element for each name, and return their ids."""
    distinct = sorted(set(filter(None, names)))
    ids: dict[str | None, str] = {name: f"{tag}{n}" for n, name in enumerate(distinct, 1)}
    for name in distinct:
        _add(root, tag, A=ids[name], B=_name(name))
    return ids


def _add_land(partfield: Element, field: Field, version: int) -> None:
    if geometry := field.geometry:
        is_single = geometry["type"] == "Polygon"
        for rings in [geometry["coordinates"]] if is_single else geometry["coordinates"]:
            polygon = _add(partfield, "PLN", A=_BOUNDARY)
            for index, ring in enumerate(rings):
                line = _add(polygon, "LSG", A=_INTERIOR if index else _EXTERIOR)
                for lon, lat in ring:
                    _add(line, "PNT", A=_ANY_POINT, C=f"{lat:.9f}", D=f"{lon:.9f}")
    kind = _FIELD_ACCESS if version > 3 else _ANY_POINT
    _add(partfield, "PNT", A=kind, B="Gate", C=f"{field.lat:.9f}", D=f"{field.lon:.9f}")


def _add(parent: Element, tag: str, **attributes: str | None) -> Element:
    return SubElement(parent, tag, {key: text for key, text in attributes.items() if text})


def _name(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)[:_NAME_LENGTH]
