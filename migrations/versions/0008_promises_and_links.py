"""Promised days, notes on fields, customers' links, and forms that were sent"""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column("tasks", sa.Column("promised_on", sa.Date()))
    op.add_column("fields", sa.Column("note", sa.Text()))
    op.add_column("customers", sa.Column("link_secret", sa.Text()))
    op.create_index(op.f("ix_customers_link_secret"), "customers", ["link_secret"], unique=True)
    op.create_table(
        "sent_forms",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("leads_to", sa.Text()),
        sa.Column("sent_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_sent_forms")),
    )
    op.create_index(op.f("ix_sent_forms_sent_at"), "sent_forms", ["sent_at"])
