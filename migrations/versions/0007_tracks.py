"""Trackers' positions, the visits that are found in them, and what is learnt"""

import secrets
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    _add_findings()
    _add_positions()
    _add_tracker_secrets()
    op.add_column("machines", sa.Column("width_m", sa.Double()))
    op.add_column("machines", sa.Column("tracker_id", sa.Text()))
    op.add_column(
        "campaigns", sa.Column("tracks_version", sa.Integer(), nullable=False, server_default="0")
    )
    for name in ("learn_rates", "rebalance"):
        column: sa.Column[bool] = sa.Column(
            name, sa.Boolean(), nullable=False, server_default=sa.false()
        )
        op.add_column("campaigns", column)
    op.add_column("campaigns", sa.Column("rebalanced_at", sa.DateTime(timezone=True)))
    for name in ("earlier_slowness", "earlier_entered_ha_h"):
        op.add_column("campaign_machines", sa.Column(name, sa.Double()))


def _required(kind: sa.types.TypeEngine[Any], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _belongs(table: str, owner: str) -> sa.ForeignKeyConstraint:
    name = op.f(f"fk_{table}_{owner}_id")
    return sa.ForeignKeyConstraint([f"{owner}_id"], [f"{owner}s.id"], name=name, ondelete="CASCADE")


def _index(table: str, *columns: str) -> None:
    op.create_index(op.f("_".join(["ix", table, *columns])), table, list(columns))


def _add_findings() -> None:
    own_columns = {
        "stays": [
            *_required(sa.Integer(), "field_id"),
            *_required(sa.Double(), "hours", "field_share"),
            *_required(sa.JSON(), "progress"),
            *_required(sa.Boolean(), "is_rough", "is_faint", "is_undone", "is_final"),
        ],
        "watches": _required(sa.JSON(), "field_ids"),
    }
    for table, columns in own_columns.items():
        op.create_table(
            table,
            *_required(sa.Integer(), "id", "campaign_id", "machine_id"),
            *_required(sa.Double(), "start", "end"),
            *columns,
            _belongs(table, "campaign"),
            sa.PrimaryKeyConstraint("id", name=op.f(f"pk_{table}")),
            sqlite_autoincrement=True,
        )
        _index(table, "campaign_id")
    _index("stays", "campaign_id", "field_id")


def _add_positions() -> None:
    own_columns = {
        "positions": [
            *_required(sa.BigInteger(), "at"),
            *_required(sa.Double(), "lon", "lat"),
            *_required(sa.Boolean(), "is_vague"),
        ],
        "runs": [
            *_required(sa.Double(), "end", "arrived", "start", "inner_s"),
            *_required(sa.Integer(), "field_id"),
            *_required(sa.LargeBinary(), "line"),
            *_required(sa.Boolean(), "is_blind"),
        ],
        "track_periods": [
            *_required(sa.Integer(), "period"),
            sa.Column("unread_from", sa.BigInteger()),
            *_required(sa.DateTime(timezone=True), "aged_from"),
            *_required(sa.JSON(), "line", "outline"),
            sa.Column("moved_at", sa.Double()),
        ],
    }
    for table, columns in own_columns.items():
        key = "campaign_id", "machine_id", columns[0].name
        op.create_table(
            table,
            *_required(sa.Integer(), "campaign_id", "machine_id"),
            *columns,
            _belongs(table, "campaign"),
            _belongs(table, "machine"),
            sa.PrimaryKeyConstraint(*key, name=op.f(f"pk_{table}")),
        )
    _index("runs", "campaign_id", "field_id")
    _index("track_periods", "campaign_id", "period", "machine_id")
    _index("track_periods", "aged_from")
    _index("track_periods", "unread_from")


def _add_tracker_secrets() -> None:
    op.add_column("driver_links", sa.Column("tracker_secret", sa.Text()))
    links = sa.table("driver_links", sa.column("machine_id"), sa.column("tracker_secret"))
    for machine_id in op.get_bind().scalars(sa.select(links.c.machine_id)).all():
        link = links.update().where(links.c.machine_id == machine_id)
        op.execute(link.values(tracker_secret=secrets.token_urlsafe(16)))
    with op.batch_alter_table("driver_links") as batch:
        batch.alter_column("tracker_secret", existing_type=sa.Text(), nullable=False)
        batch.create_unique_constraint(op.f("uq_driver_links_tracker_secret"), ["tracker_secret"])
