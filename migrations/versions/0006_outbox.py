"""External ids, webhooks, push subscriptions, their deliveries, and outdated roads"""

from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

_TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    for table in ("depots", "machines", "customers", "fields"):
        if table != "fields":
            op.add_column(table, sa.Column("external_id", sa.Text()))
        op.add_column(table, sa.Column("updated_at", _TIME))
        rows = sa.table(table, sa.column("updated_at", _TIME))
        op.execute(rows.update().values(updated_at=datetime.now(UTC)))
        _index(table, "external_id")
    for table in ("road_tables", "road_paths"):
        op.add_column(
            table, sa.Column("outdated", sa.Boolean(), nullable=False, server_default=sa.false())
        )
    op.create_table(
        "done_fields",
        sa.Column("campaign_id", sa.Integer(), nullable=False),
        sa.Column("bases", sa.JSON(none_as_null=True), nullable=False),
        _owner("done_fields", "campaign_id", "campaigns.id"),
        sa.PrimaryKeyConstraint("campaign_id", name=op.f("pk_done_fields")),
    )
    _create("push_keys", *_texts("private_pem", "public_pem", "for_browsers"))
    _create(
        "webhooks",
        *_recipient(),
        *_texts("secret"),
        sa.Column("types", sa.JSON(), nullable=False),
        sa.Column("active", sa.Boolean(), nullable=False),
    )
    _create(
        "push_subscriptions",
        *_recipient(),
        *_texts("p256dh", "auth", "site", "language"),
        sa.Column("machine_id", sa.Integer()),
        sa.Column("session_id", sa.Integer()),
        _owner("push_subscriptions", "machine_id", "driver_links.machine_id"),
        _owner("push_subscriptions", "session_id", "browser_sessions.id"),
    )
    _index("push_subscriptions", "machine_id", "session_id")
    _create(
        "deliveries",
        *_texts("message_id", "type", "body", "status"),
        sa.Column("webhook_id", sa.Integer()),
        sa.Column("subscription_id", sa.Integer()),
        sa.Column("due_at", _TIME),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("outcome", sa.Text()),
        sa.Column("created_at", _TIME, nullable=False),
        _owner("deliveries", "webhook_id", "webhooks.id"),
        _owner("deliveries", "subscription_id", "push_subscriptions.id"),
    )
    _index("deliveries", "due_at", "webhook_id", "subscription_id")


def _create(table: str, *parts: Any) -> None:
    op.create_table(
        table,
        sa.Column("id", sa.Integer(), nullable=False),
        *parts,
        sa.PrimaryKeyConstraint("id", name=op.f(f"pk_{table}")),
        sqlite_autoincrement=True,
    )


def _texts(*names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.Text(), nullable=False) for name in names]


def _recipient() -> list[sa.Column[Any]]:
    cursor = sa.Column("cursor", sa.Integer(), nullable=False)
    return [*_texts("url"), cursor, sa.Column("created_at", _TIME, nullable=False)]


def _owner(table: str, column: str, target: str) -> sa.ForeignKeyConstraint:
    name = op.f(f"fk_{table}_{column}")
    return sa.ForeignKeyConstraint([column], [target], name=name, ondelete="CASCADE")


def _index(table: str, *columns: str) -> None:
    for column in columns:
        op.create_index(op.f(f"ix_{table}_{column}"), table, [column])
