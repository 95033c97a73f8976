"""Tasks, customers, the change log, and snapshots that store only what changed"""

import unicodedata
from collections import Counter
from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

Json = dict[str, Any]
# In schema 0001, each further part of a big field had an id this much above the last.
_PART_STRIDE = 10**10
_NUMBERED: Json = {"table_kwargs": {"sqlite_autoincrement": True}}
_JSON_COLUMNS = "barred facts delta follows routes leaves options causes data promised"
_TYPES: Json = dict.fromkeys(_JSON_COLUMNS.split(), sa.JSON) | {"at": sa.DateTime(timezone=True)}


def upgrade() -> None:
    _add_tables()
    _add_columns()
    customers = _Customers()
    for campaign_id, ended_at in _rows("campaigns", "id", "ended_at"):
        _convert_campaign(campaign_id, ended_at is not None, customers)
    _convert_jobs()
    _start_change_log()
    _drop_the_old()


def _table(name: str, *columns: str) -> sa.TableClause:
    return sa.table(name, *(sa.column(key, _TYPES.get(key)) for key in columns))


def _rows(name: str, *columns: str, **where: object) -> list[Any]:
    table = _table(name, *dict.fromkeys([*columns, *where]))
    query = sa.select(*(table.c[key] for key in columns)).filter_by(**where)
    return list(op.get_bind().execute(query.order_by(table.c[columns[0]])))


def _insert(name: str, rows: list[Json]) -> None:
    if rows:
        op.get_bind().execute(sa.insert(_table(name, *rows[0])), rows)


def _update(name: str, row_id: int, /, **values: object) -> None:
    table = _table(name, "id", *values)
    op.get_bind().execute(sa.update(table).where(table.c.id == row_id).values(values))


def _key(table: str, column: str, target: str, ondelete: str | None = None) -> sa.Constraint:
    name = op.f(f"fk_{table}_{column}")
    return sa.ForeignKeyConstraint([column], [f"{target}.id"], name=name, ondelete=ondelete)


def _add_tables() -> None:
    op.create_table(
        "customers",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        *(sa.Column(name, sa.Text()) for name in ("phone", "email", "note")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_customers")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "customer_names",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("customer_id", sa.Integer(), nullable=False, index=True),
        _key("customer_names", "customer_id", "customers"),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_customer_names")),
    )
    op.create_table(
        "changes",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("campaign_id", sa.Integer()),
        sa.Column("type", sa.Text(), nullable=False, index=True),
        sa.Column("data", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("author", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_changes")),
        sa.Index("ix_changes_campaign_id_id", "campaign_id", "id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "tasks",
        sa.Column("campaign_id", sa.Integer(), nullable=False),
        sa.Column("id", sa.Integer(), nullable=False, autoincrement=False),
        sa.Column("field_id", sa.Integer(), nullable=False, index=True),
        sa.Column("part", sa.Integer(), nullable=False),
        sa.Column("parts", sa.Integer(), nullable=False),
        sa.Column("withdrawn", sa.Boolean(), nullable=False),
        sa.Column("district_id", sa.Integer(), index=True),
        sa.Column("crop", sa.Text()),
        sa.Column("customer_id", sa.Integer(), index=True),
        sa.Column("ready_on", sa.Date()),
        sa.Column("due_on", sa.Date()),
        sa.Column("pinned_to", sa.Integer()),
        sa.Column("is_next", sa.Boolean(), nullable=False),
        sa.Column("barred", sa.JSON(), nullable=False),
        _key("tasks", "campaign_id", "campaigns", "CASCADE"),
        _key("tasks", "district_id", "districts", "SET NULL"),
        _key("tasks", "customer_id", "customers"),
        _key("tasks", "pinned_to", "machines", "SET NULL"),
        sa.PrimaryKeyConstraint("campaign_id", "id", name=op.f("pk_tasks")),
        sa.UniqueConstraint(
            "campaign_id", "field_id", "part", name=op.f("uq_tasks_campaign_id_field_id_part")
        ),
    )
    op.create_table(
        "snapshots",
        sa.Column("campaign_id", sa.Integer(), nullable=False),
        sa.Column("id", sa.Integer(), nullable=False, autoincrement=False),
        sa.Column("delta", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("road_table", sa.Text()),
        sa.Column("at", sa.DateTime(timezone=True)),
        sa.Column("after_version", sa.Integer(), nullable=False),
        sa.Column("follows", sa.JSON(), nullable=False),
        _key("snapshots", "campaign_id", "campaigns", "CASCADE"),
        sa.PrimaryKeyConstraint("campaign_id", "id", name=op.f("pk_snapshots")),
    )


def _add_columns() -> None:
    """Those that must not be null are made so once they are filled."""
    op.add_column("fields", sa.Column("customer_id", sa.Integer()))
    for table in ("fronts", "plans"):
        op.add_column(table, sa.Column("snapshot_id", sa.Integer()))
        op.add_column(table, sa.Column("causes", sa.JSON()))
    for table in ("campaigns", "fronts"):
        op.add_column(table, sa.Column("lists_before", sa.JSON(none_as_null=True)))
    for name in ("queue", "worker_id"):
        op.add_column("jobs", sa.Column(name, sa.Text()))
    for table, name in [
        ("campaigns", "own_dates"),
        ("events", "settled"),
        ("events", "field_is_inferred"),
    ]:
        op.add_column(table, sa.Column(name, sa.Boolean()))
        op.execute(sa.update(_table(table, name)).values({name: sa.false()}))
    for name in ("own_share", "area_ha", "yield_t"):
        op.add_column("events", sa.Column(name, sa.Double()))
    op.add_column("events", sa.Column("earlier", sa.Boolean()))
    op.add_column("events", sa.Column("released_pins", sa.JSON(none_as_null=True)))


class _Customers:
    """Of names that differ only in case and spacing, the commonest becomes the customer's."""

    def __init__(self) -> None:
        self._by_key: dict[str, tuple[int, str]] = {}
        self.fields = {row.id: row for row in _rows("fields", "id", "customer", "crop")}
        for name, _ in Counter(row.customer for row in self.fields.values()).most_common():
            self.find(name)
        for row in self.fields.values():
            if row.customer:
                _update("fields", row.id, customer_id=self.find(row.customer)[0])

    def find(self, name: str | None) -> tuple[int | None, str | None]:
        key = " ".join(unicodedata.normalize("NFC", name or "").casefold().split())
        if not name or not key:
            return None, None
        if key not in self._by_key:
            table, name = _table("customers", "id", "name"), " ".join(name.split())
            new = sa.insert(table).values(name=name).returning(table.c.id)
            self._by_key[key] = op.get_bind().execute(new).scalar_one(), name
            _insert("customer_names", [{"key": key, "customer_id": self._by_key[key][0]}])
        return self._by_key[key]


def _convert_campaign(campaign_id: int, has_ended: bool, customers: _Customers) -> None:
    roster_ids = [row.id for row in _rows("rosters", "id", campaign_id=campaign_id)]
    plans = _rows("plans", "id", "roster_id", campaign_id=campaign_id)
    # What the plans were made from counts last, since that is what the campaign has shown.
    in_order = list(dict.fromkeys([*roster_ids, *(plan.roster_id for plan in plans)][::-1]))[::-1]
    last_seen: dict[int, Json] = {}
    most_parts: Counter[int] = Counter()
    for roster_id in in_order:
        for field in _roster(roster_id)["fields"]:
            last_seen[field["id"]] = field
            most_parts[field["id"]] = max(most_parts[field["id"]], field["parts"])
    for field_id, customer in _billed_customers(campaign_id).items() if has_ended else ():
        last_seen[field_id] = last_seen[field_id] | {"customer": customer}
    tasks = _add_tasks(campaign_id, last_seen, most_parts, has_ended, customers)
    _add_snapshots(campaign_id, roster_ids, tasks, customers)
    snapshot_ids = {roster_id: number for number, roster_id in enumerate(roster_ids, 1)}

    def lists(old: Json) -> Json:
        return {
            "routes": {m: [tasks[key] for key in route] for m, route in old["routes"].items()},
            "leaves": {m: tasks[key] for m, key in old["leaves"].items()},
        }

    for table, columns in (("plans", ("routes", "leaves")), ("fronts", ("kind", "options"))):
        for (row_id,) in _rows(table, "id", campaign_id=campaign_id):
            (row,) = _rows(table, "roster_id", "cause", *columns, id=row_id)
            values = {"snapshot_id": snapshot_ids[row.roster_id], "causes": [_note(row.cause)]}
            if table == "plans":
                values |= lists(row._asdict())
            elif row.kind == "schedule":
                values["options"] = [option | lists(option) for option in row.options]
            _update(table, row_id, **values)


def _billed_customers(campaign_id: int) -> dict[int, str | None]:
    """A field's work was billed to its customer in the last plan before that work began."""
    customers: dict[int, str | None] = {}
    begun: set[int] = set()
    for (plan_id,) in _rows("plans", "id", campaign_id=campaign_id):
        (plan,) = _rows("plans", "roster_id", "at", "promised", id=plan_id)
        at = plan.at.replace(tzinfo=plan.at.tzinfo or UTC)
        begun |= {s["field_id"] for s in plan.promised if datetime.fromisoformat(s["start"]) < at}
        ahead = {stop["field_id"] for stop in plan.promised} - begun
        fields = _roster(plan.roster_id)["fields"]
        customers |= {field["id"]: field["customer"] for field in fields if field["id"] in ahead}
    return customers


def _roster(roster_id: int) -> Any:
    return _rows("rosters", "id", "facts", id=roster_id)[0].facts


def _note(text: str) -> Json:
    return {"type": "note", "data": {"text": text}}


def _add_tasks(
    campaign_id: int,
    last_seen: dict[int, Json],
    most_parts: Counter[int],
    has_ended: bool,
    customers: _Customers,
) -> dict[int, int]:
    """Return the tasks' ids by the ids that the fields and their parts had."""
    columns = ("field_id", "district_id", "pinned_to", "is_next", "barred")
    members = {row[0]: row for row in _rows("campaign_fields", *columns, campaign_id=campaign_id)}
    old_ids = sorted(
        field_id + index * _PART_STRIDE
        for field_id in members.keys() | last_seen.keys()
        for index in range(max(1, most_parts[field_id]))
    )
    rows = []
    for task_id, old_id in enumerate(old_ids, 1):
        index, field_id = divmod(old_id, _PART_STRIDE)
        member, seen = members.get(field_id), last_seen.get(field_id)
        field = customers.fields.get(field_id)
        # The invoices of a campaign that has ended keep their customers.
        customer = (
            seen["customer"] if seen and (has_ended or not field) else field and field.customer
        )
        rows.append(
            {
                "campaign_id": campaign_id,
                "id": task_id,
                "field_id": field_id,
                "part": index + 1,
                "parts": seen["parts"] if seen else 1,
                "withdrawn": member is None,
                "crop": field and field.crop,
                "customer_id": customers.find(customer)[0],
                "district_id": member and member.district_id,
                "pinned_to": member and member.pinned_to,
                "is_next": bool(member and member.is_next),
                "barred": member.barred if member else [],
            }
        )
    _insert("tasks", rows)
    return {old_id: task_id for task_id, old_id in enumerate(old_ids, 1)}


def _add_snapshots(
    campaign_id: int, roster_ids: list[int], task_ids: dict[int, int], customers: _Customers
) -> None:
    previous: dict[str, dict[int, Json]] = {"tasks": {}, "machines": {}}
    for number, roster_id in enumerate(roster_ids, 1):
        roster, tasks = _roster(roster_id), {}
        for field in roster["fields"]:
            stored = customers.fields.get(field["id"])
            for index in range(field["parts"]):
                task_id = task_ids[field["id"] + index * _PART_STRIDE]
                tasks[task_id] = field | {
                    "id": task_id,
                    "field_id": field["id"],
                    "part": index + 1,
                    "area_ha": field["area_ha"] / field["parts"],
                    "crop": stored and stored.crop,
                }
        present = {"tasks": tasks, "machines": {facts["id"]: facts for facts in roster["machines"]}}
        delta = {"setup_h": roster["setup_h"], **roster["grid"]}
        for name, members in present.items():
            delta[name] = [new for key, new in members.items() if new != previous[name].get(key)]
            delta[f"{name}_gone"] = sorted(previous[name].keys() - members.keys())
        row = {"campaign_id": campaign_id, "id": number, "after_version": 0, "follows": []}
        _insert("snapshots", [row | {"delta": delta, "road_table": roster["road_table"]}])
        previous = present


def _convert_jobs() -> None:
    planned = {row.campaign_id for row in _rows("plans", "campaign_id")}
    for job in _rows("jobs", "id", "campaign_id", "kind", "status", "causes"):
        is_replan = job.kind == "schedule" and job.campaign_id in planned
        _update(
            "jobs",
            job.id,
            queue="replans" if is_replan else "studies",
            status="queued" if job.status == "running" else job.status,
            causes=[_note(text) for text in job.causes],
        )


def _start_change_log() -> None:
    """Open phones ignore a list with a lower revision than their own, so the log starts above."""
    if not (revisions := [row.revision for row in _rows("campaigns", "revision")]):
        return
    first = {"id": max(revisions) + 1, "type": "farm.upgraded", "data": {}, "author": "Headland"}
    table = _table("changes", *first, "at")
    op.get_bind().execute(sa.insert(table).values(**first, at=sa.func.now()))
    if op.get_bind().dialect.name == "postgresql":
        op.execute(f"SELECT setval(pg_get_serial_sequence('changes', 'id'), {first['id']})")


def _drop_the_old() -> None:
    with op.batch_alter_table("fields", **_NUMBERED) as fields:
        fields.drop_column("customer")
        fields.create_foreign_key(
            op.f("fk_fields_customer_id"), "customers", ["customer_id"], ["id"]
        )
        fields.create_index(op.f("ix_fields_customer_id"), ["customer_id"])
    with op.batch_alter_table("campaigns", **_NUMBERED) as campaigns:
        campaigns.drop_column("revision")
        campaigns.alter_column("own_dates", nullable=False)
    for name in ("fronts", "plans"):
        with op.batch_alter_table(name, **_NUMBERED) as table:
            table.drop_constraint(op.f(f"fk_{name}_roster_id"), type_="foreignkey")
            for column in ("roster_id", "cause"):
                table.drop_column(column)
            for column in ("snapshot_id", "causes"):
                table.alter_column(column, nullable=False)
    with op.batch_alter_table("jobs", **_NUMBERED) as jobs:
        jobs.drop_column("workflow_id")
        jobs.alter_column("campaign_id", nullable=True)
        jobs.alter_column("queue", nullable=False)
    with op.batch_alter_table("events", **_NUMBERED) as events:
        for column in ("settled", "field_is_inferred"):
            events.alter_column(column, nullable=False)
        events.create_index("ix_events_campaign_id_id", ["campaign_id", "id"])
    for name in ("rosters", "campaign_fields"):
        op.drop_table(name)
