"""Field boundaries, thinned out for drawing."""

import numpy as np
import shapely
from shapely.geometry import shape
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import IS_LISTED, Campaign, Task
from app.farm.models import Field

_UNSEEN_DEGREES = 1e-5  # about a metre


def boundaries_json(session: Session, campaign: Campaign | None = None) -> str:
    """Return a campaign's or the whole farm's, as a JSON object of geometries by field id."""
    query = select(Field.id, Field.geometry).where(Field.geometry.is_not(None))
    if campaign:
        query = query.where(
            Field.id.in_(select(Task.field_id).where(Task.campaign_id == campaign.id, IS_LISTED))
        )
    rows = session.execute(query).all()
    shapes = [shape(row.geometry) for row in rows]
    thinned = shapely.transform(
        shapely.simplify(shapes, _UNSEEN_DEGREES), lambda points: np.round(points, 6)
    )
    texts = zip(rows, shapely.to_geojson(thinned), strict=True)
    return "{" + ",".join(f'"{row.id}":{text}' for row, text in texts) + "}"
