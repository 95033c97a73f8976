"""Promised days, notes on fields, and customers' links"""

import sqlalchemy as sa
from alembic import op

revision = "customers"
down_revision = "importer"


def upgrade() -> None:
    op.add_column("tasks", sa.Column("promised_on", sa.Date()))
    op.add_column("fields", sa.Column("note", sa.Text()))
    op.add_column("customers", sa.Column("link_secret", sa.Text()))
    op.create_index(op.f("ix_customers_link_secret"), "customers", ["link_secret"], unique=True)
