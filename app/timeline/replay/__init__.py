"""A replay turns a history into a timeline. All the state that changes meanwhile stays in here."""

from app.timeline.replay.checkpoints import Checkpoints
from app.timeline.replay.loop import replay

__all__ = ["Checkpoints", "replay"]
