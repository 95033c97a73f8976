"""Machines' own hours, and a campaign's crops, blocks and algorithm"""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

_COLUMNS: list[tuple[str, str, Any, Any]] = [
    ("machines", "hours", sa.JSON(none_as_null=True), '{"from": "00:00", "to": "24:00"}'),
    ("machines", "weekdays", sa.JSON(), "[1, 2, 3, 4, 5, 6, 7]"),
    ("machines", "days_off", sa.JSON(), "[]"),
    ("machines", "returns_at_night", sa.Boolean(), sa.false()),
    ("campaigns", "crop_change_minutes", sa.Double(), "0"),
    ("campaigns", "crop_rates", sa.JSON(none_as_null=True), "{}"),
    ("campaigns", "keep_customers_together", sa.Boolean(), sa.false()),
    ("campaigns", "algorithm", sa.Text(), "nnitsa"),
    ("campaigns", "objectives", sa.Text(), "all"),
]


def upgrade() -> None:
    for table, name, kind, default in _COLUMNS:
        op.add_column(table, sa.Column(name, kind, nullable=False, server_default=default))
