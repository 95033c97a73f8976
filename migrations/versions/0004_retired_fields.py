"""Fields can be retired, and remember what was corrected by hand"""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column(
        "fields", sa.Column("retired", sa.Boolean(), nullable=False, server_default=sa.false())
    )
    op.add_column("fields", sa.Column("corrected", sa.JSON(none_as_null=True)))
