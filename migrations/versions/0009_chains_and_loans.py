"""Campaigns that come after others, and machines that they share"""

import time

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    for column in (
        sa.Column("after_id", sa.Integer()),
        sa.Column("min_gap_h", sa.Double(), nullable=False, server_default="0"),
        sa.Column("max_gap_h", sa.Double()),
        sa.Column("served_by", sa.JSON(), nullable=False, server_default="[]"),
        sa.Column("kept", sa.JSON()),
        sa.Column("heard_change", sa.Integer(), nullable=False, server_default="0"),
        sa.Column("outlook", sa.JSON()),
    ):
        op.add_column("campaigns", column)
    op.add_column("jobs", sa.Column("waits_for", sa.Integer()))
    op.create_table(
        "loans",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("campaign_id", sa.Integer(), nullable=False),
        sa.Column("machine_id", sa.Integer(), nullable=False),
        sa.Column("starts_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("until", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["campaign_id"], ["campaigns.id"], name=op.f("fk_loans_campaign_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_loans")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_loans_campaign_id"), "loans", ["campaign_id"])
    _fill_in()


def _fill_in() -> None:
    """Live campaigns share their machines from now on, so that their past stays as it was."""
    campaigns = sa.table(
        "campaigns",
        *(sa.column(name) for name in ("id", "clock")),
        *(sa.column(name, sa.JSON()) for name in ("served_by", "kept")),
    )
    connection = op.get_bind()
    fleets: dict[int, list[int]] = {}
    members = "SELECT campaign_id, machine_id FROM campaign_machines ORDER BY machine_id"
    for campaign_id, machine_id in connection.execute(sa.text(members)):
        fleets.setdefault(campaign_id, []).append(machine_id)
    for campaign_id, fleet in fleets.items():
        connection.execute(campaigns.update().filter_by(id=campaign_id).values(served_by=fleet))
    kept = {"shares_from": time.time()}
    connection.execute(campaigns.update().filter_by(clock="live").values(kept=kept))
