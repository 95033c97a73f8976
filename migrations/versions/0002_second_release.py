"""From release 0.1.0 to 0.2.0

The new tables and columns come first. Then the stored data is converted, and last the tables of
0.1.0 lose what was converted.
"""

import secrets
import unicodedata
from collections import Counter, defaultdict
from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

Json = dict[str, Any]
Columns = list[sa.Column[Any]]
_INTEGER, _NUMBER, _TEXT, _FLAG = sa.Integer(), sa.Double[float](), sa.Text(), sa.Boolean()
_DAY, _TIME, _JSON = sa.Date(), sa.DateTime(timezone=True), sa.JSON(none_as_null=True)
_JSON_COLUMNS = "barred causes data delta facts follows kept leaves options promised routes"
_TYPES: Json = dict.fromkeys([*_JSON_COLUMNS.split(), "served_by"], _JSON)
_TYPES |= {"at": _TIME, "updated_at": _TIME}
# In release 0.1.0, each further part of a big field had an id this much above the last.
_PART_STRIDE = 10**10


def upgrade() -> None:
    _add_customer_tables()
    _add_campaign_tables()
    _add_tracking_tables()
    _add_exchange_tables()
    columns = _new_columns()
    _add_columns(columns)

    customers = _Customers()
    for campaign_id, ended_at in _rows("campaigns", "id", "ended_at"):
        _convert_campaign(campaign_id, ended_at is not None, customers)
    _convert_jobs()
    _share_machines_from_now_on()
    _make_tracker_secrets()
    _start_change_log()

    _finish_tables(columns)


# The schema


def _required(kind: sa.types.TypeEngine[Any], *names: str, fill: object = None) -> Columns:
    """In a table that has rows, these get the value `fill`, or one from the conversion."""
    return [sa.Column(name, kind, nullable=False, info={"fill": fill}) for name in names]


def _optional(kind: sa.types.TypeEngine[Any], *names: str) -> Columns:
    return [sa.Column(name, kind) for name in names]


def _refers(column: str, target: str, ondelete: str | None = "CASCADE") -> sa.Constraint:
    return sa.ForeignKeyConstraint([column], [target], ondelete=ondelete)


def _create(table: str, *parts: Any, key: str = "", indexes: tuple[str, ...] = ()) -> None:
    """A table without a key of its own is numbered. Names follow the convention of the models."""
    number = [] if key else _required(_INTEGER, "id")
    primary_key = sa.PrimaryKeyConstraint(*(key or "id").split())
    op.create_table(table, *number, *parts, primary_key, sqlite_autoincrement=not key)
    _index(table, *indexes)


def _index(table: str, *indexes: str, unique: bool = False) -> None:
    for columns in map(str.split, indexes):
        op.create_index(op.f("_".join(["ix", table, *columns])), table, columns, unique=unique)


def _add_customer_tables() -> None:
    _create(
        "customers",
        *_required(_TEXT, "name"),
        *_optional(_TEXT, "phone", "email", "note", "external_id", "link_secret"),
        *_required(_TIME, "updated_at"),
        indexes=("external_id",),
    )
    _index("customers", "link_secret", unique=True)
    _create(
        "customer_names",
        *_required(_TEXT, "key"),
        *_required(_INTEGER, "customer_id"),
        _refers("customer_id", "customers.id", None),
        key="key",
        indexes=("customer_id",),
    )


def _add_campaign_tables() -> None:
    _create(
        "tasks",
        *_required(_INTEGER, "campaign_id", "id", "field_id", "part", "parts"),
        *_optional(_INTEGER, "district_id", "customer_id", "pinned_to"),
        *_required(_FLAG, "withdrawn", "is_next"),
        *_required(_JSON, "barred"),
        *_optional(_TEXT, "crop"),
        *_optional(_DAY, "ready_on", "due_on", "promised_on"),
        _refers("campaign_id", "campaigns.id"),
        _refers("district_id", "districts.id", "SET NULL"),
        _refers("pinned_to", "machines.id", "SET NULL"),
        _refers("customer_id", "customers.id", None),
        sa.UniqueConstraint("campaign_id", "field_id", "part"),
        key="campaign_id id",
        indexes=("field_id", "district_id", "customer_id"),
    )
    _create(
        "snapshots",
        *_required(_INTEGER, "campaign_id", "id", "after_version"),
        *_required(_JSON, "delta", "follows"),
        *_optional(_TEXT, "road_table"),
        *_optional(_TIME, "at"),
        _refers("campaign_id", "campaigns.id"),
        key="campaign_id id",
    )
    _create(
        "loans",
        *_required(_INTEGER, "campaign_id", "machine_id"),
        *_required(_TIME, "starts_at", "until"),
        _refers("campaign_id", "campaigns.id"),
        indexes=("campaign_id",),
    )
    _create(
        "corrections",
        *_required(_INTEGER, "campaign_id", "task_id", "machine_id"),
        *_required(_TIME, "start", "end", "made_at"),
        *_required(_NUMBER, "logged_area_ha", "logged_hours"),
        *_optional(_NUMBER, "area_ha", "hours"),
        *_optional(_INTEGER, "customer_id"),
        *_optional(_TEXT, "note"),
        *_required(_TEXT, "author"),
        _refers("campaign_id", "campaigns.id"),
        _refers("customer_id", "customers.id", None),
        indexes=("campaign_id", "customer_id"),
    )
    _create(
        "done_fields",
        *_required(_INTEGER, "campaign_id"),
        *_required(_JSON, "bases"),
        _refers("campaign_id", "campaigns.id"),
        key="campaign_id",
    )
    _create(
        "sent_forms",
        *_required(_TEXT, "key"),
        *_optional(_TEXT, "leads_to"),
        *_required(_TIME, "sent_at"),
        key="key",
        indexes=("sent_at",),
    )


def _add_tracking_tables() -> None:
    def of_a_machine() -> list[Any]:
        owners = _refers("campaign_id", "campaigns.id"), _refers("machine_id", "machines.id")
        return [*_required(_INTEGER, "campaign_id", "machine_id"), *owners]

    _create(
        "positions",
        *of_a_machine(),
        *_required(sa.BigInteger(), "at"),
        *_required(_NUMBER, "lon", "lat"),
        *_required(_FLAG, "is_vague"),
        key="campaign_id machine_id at",
    )
    _create(
        "track_periods",
        *of_a_machine(),
        *_required(_INTEGER, "period"),
        *_optional(sa.BigInteger(), "unread_from"),
        *_required(_TIME, "aged_from"),
        *_required(_JSON, "line", "outline"),
        *_optional(_NUMBER, "moved_at"),
        key="campaign_id machine_id period",
        indexes=("campaign_id period machine_id", "aged_from", "unread_from"),
    )
    _create(
        "runs",
        *of_a_machine(),
        *_required(_INTEGER, "field_id"),
        *_required(_NUMBER, "arrived", "start", "end", "inner_s"),
        *_required(sa.LargeBinary(), "line"),
        *_required(_FLAG, "is_blind"),
        key="campaign_id machine_id end",
        indexes=("campaign_id field_id",),
    )
    _create(
        "stays",
        *_required(_INTEGER, "campaign_id", "machine_id", "field_id"),
        *_required(_NUMBER, "start", "end", "hours", "field_share"),
        *_required(_JSON, "progress"),
        *_required(_FLAG, "is_rough", "is_faint", "is_undone", "is_final"),
        _refers("campaign_id", "campaigns.id"),
        indexes=("campaign_id", "campaign_id field_id"),
    )
    _create(
        "signal_spans",
        *_required(_INTEGER, "campaign_id", "machine_id"),
        *_required(_NUMBER, "start", "end"),
        *_required(_JSON, "field_ids"),
        _refers("campaign_id", "campaigns.id"),
        indexes=("campaign_id",),
    )


def _add_exchange_tables() -> None:
    _create(
        "changes",
        *_optional(_INTEGER, "campaign_id"),
        *_required(_TEXT, "type", "author"),
        *_required(_JSON, "data"),
        *_required(_TIME, "at"),
        indexes=("type", "campaign_id id"),
    )
    _create(
        "webhooks",
        *_required(_TEXT, "url", "secret"),
        *_required(_INTEGER, "cursor"),
        *_required(_JSON, "types"),
        *_required(_FLAG, "active"),
        *_required(_TIME, "created_at"),
    )
    _create("push_keys", *_required(_TEXT, "private_pem", "public_pem", "for_browsers"))
    _create(
        "push_subscriptions",
        *_required(_TEXT, "url", "p256dh", "auth", "site", "language"),
        *_required(_INTEGER, "cursor"),
        *_optional(_INTEGER, "machine_id", "session_id"),
        _refers("machine_id", "driver_links.machine_id"),
        _refers("session_id", "browser_sessions.id"),
        indexes=("machine_id", "session_id"),
    )
    _create(
        "deliveries",
        *_optional(_INTEGER, "webhook_id", "subscription_id"),
        *_required(_TEXT, "message_id", "type", "body", "status"),
        *_required(_INTEGER, "attempts"),
        *_optional(_TEXT, "outcome"),
        *_optional(_TIME, "due_at"),
        *_required(_TIME, "created_at"),
        _refers("webhook_id", "webhooks.id"),
        _refers("subscription_id", "push_subscriptions.id"),
        indexes=("due_at", "webhook_id", "subscription_id"),
    )


def _new_columns() -> dict[str, Columns]:
    """These join the tables of 0.1.0. What fills them leaves stored campaigns as they were."""
    now = datetime.now(UTC)
    return {
        "depots": [*_optional(_TEXT, "external_id"), *_required(_TIME, "updated_at", fill=now)],
        "machines": [
            *_optional(_TEXT, "external_id", "tracker_id"),
            *_required(_TIME, "updated_at", fill=now),
            *_required(_JSON, "hours", fill={"from": "00:00", "to": "24:00"}),
            *_required(_JSON, "weekdays", fill=[1, 2, 3, 4, 5, 6, 7]),
            *_required(_JSON, "days_off", fill=[]),
            *_required(_FLAG, "returns_at_night", fill=False),
            *_optional(_NUMBER, "width_m"),
        ],
        "fields": [
            *_optional(_INTEGER, "customer_id"),
            *_required(_TIME, "updated_at", fill=now),
            *_required(_FLAG, "retired", fill=False),
            *_optional(_JSON, "corrected"),
            *_optional(_TEXT, "note"),
        ],
        "road_tables": _required(_FLAG, "outdated", fill=False),
        "road_paths": _required(_FLAG, "outdated", fill=False),
        "campaigns": [
            *_required(_FLAG, "own_dates", "keep_customers_together", fill=False),
            *_required(_FLAG, "learn_rates", "rebalance", fill=False),
            *_required(_NUMBER, "crop_change_minutes", "min_gap_h", fill=0),
            *_required(_INTEGER, "tracks_version", "heard_change", fill=0),
            *_required(_TEXT, "algorithm", fill="nnitsa"),
            *_required(_TEXT, "objectives", fill="all"),
            *_required(_JSON, "crop_rates", fill={}),
            *_required(_JSON, "served_by", fill=[]),
            *_optional(_JSON, "lists_before", "kept", "outlook"),
            *_optional(_TIME, "rebalanced_at"),
            *_optional(_INTEGER, "after_id"),
            *_optional(_NUMBER, "max_gap_h"),
        ],
        "campaign_machines": _optional(_NUMBER, "earlier_slowness", "earlier_entered_ha_h"),
        "fronts": [
            *_required(_INTEGER, "snapshot_id"),
            *_required(_JSON, "causes"),
            *_optional(_JSON, "lists_before"),
        ],
        "plans": [*_required(_INTEGER, "snapshot_id"), *_required(_JSON, "causes")],
        "events": [
            *_required(_FLAG, "settled", "field_is_inferred", fill=False),
            *_optional(_NUMBER, "own_share", "area_ha", "yield_t"),
            *_optional(_FLAG, "earlier"),
            *_optional(_JSON, "released_pins"),
        ],
        "jobs": [
            *_required(_TEXT, "queue"),
            *_optional(_TEXT, "worker_id"),
            *_optional(_INTEGER, "waits_for"),
        ],
        "driver_links": _required(_TEXT, "tracker_secret"),
    }


def _add_columns(columns: dict[str, Columns]) -> None:
    """All of them may be null until the conversion is over."""
    for name, new in columns.items():
        for column in new:
            op.add_column(name, sa.Column(column.name, column.type))
        filled = [column for column in new if column.info.get("fill") is not None]
        if filled:
            table = sa.table(name, *(sa.column(column.name, column.type) for column in filled))
            op.execute(table.update().values({c.name: c.info["fill"] for c in filled}))


def _altering(name: str) -> Any:
    """SQLite makes the table anew, and must be told again never to reuse its ids."""
    is_numbered = "id" in sa.inspect(op.get_bind()).get_pk_constraint(name)["constrained_columns"]
    return op.batch_alter_table(name, table_kwargs={"sqlite_autoincrement": is_numbered})


def _finish_tables(columns: dict[str, Columns]) -> None:
    dropped = {
        "fields": ["customer"],
        "campaigns": ["revision"],
        "fronts": ["roster_id", "cause"],
        "plans": ["roster_id", "cause"],
        "jobs": ["workflow_id"],
        "seen_lists": ["field_ids"],
    }
    for name in columns | dropped:
        with _altering(name) as table:
            for column in columns.get(name, ()):
                table.alter_column(column.name, nullable=column.nullable)
            for column_name in dropped.get(name, ()):
                table.drop_column(column_name)
    for name in ("rosters", "campaign_fields"):
        op.drop_table(name)
    with _altering("fields") as fields:
        fields.create_foreign_key("fk_fields_customer_id", "customers", ["customer_id"], ["id"])
    with _altering("jobs") as jobs:
        jobs.alter_column("campaign_id", nullable=True)
    with _altering("driver_links") as links:
        links.create_unique_constraint("uq_driver_links_tracker_secret", ["tracker_secret"])
    _index("depots", "external_id")
    _index("machines", "external_id")
    _index("fields", "external_id", "customer_id")
    _index("events", "campaign_id id")


# The data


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
            table, name = _table("customers", "id", "name", "updated_at"), " ".join(name.split())
            new = sa.insert(table).values(name=name, updated_at=datetime.now(UTC))
            self._by_key[key] = op.get_bind().execute(new.returning(table.c.id)).scalar_one(), name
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


def _share_machines_from_now_on() -> None:
    """In 0.1.0 each campaign had its machines to itself, and its past must stay as it was."""
    fleets = defaultdict(list)
    for machine_id, campaign_id in _rows("campaign_machines", "machine_id", "campaign_id"):
        fleets[campaign_id].append(machine_id)
    for campaign_id, clock in _rows("campaigns", "id", "clock"):
        kept = {"shares_from": datetime.now(UTC).timestamp()} if clock == "live" else None
        _update("campaigns", campaign_id, served_by=fleets[campaign_id], kept=kept)


def _make_tracker_secrets() -> None:
    links = _table("driver_links", "machine_id", "tracker_secret")
    for (machine_id,) in _rows("driver_links", "machine_id"):
        link = links.update().filter_by(machine_id=machine_id)
        op.execute(link.values(tracker_secret=secrets.token_urlsafe(16)))


def _start_change_log() -> None:
    """Open phones ignore a list with a lower revision than their own, so the log starts above."""
    if not (revisions := [row.revision for row in _rows("campaigns", "revision")]):
        return
    first = {"id": max(revisions) + 1, "type": "farm.upgraded", "data": {}, "author": "Headland"}
    table = _table("changes", *first, "at")
    op.get_bind().execute(sa.insert(table).values(**first, at=sa.func.now()))
    if op.get_bind().dialect.name == "postgresql":
        op.execute(f"SELECT setval(pg_get_serial_sequence('changes', 'id'), {first['id']})")
