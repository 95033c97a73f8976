"""Who takes which fields from whom, from one plan to the next."""

from dataclasses import dataclass

from app.timeline.facts import FieldFacts, History, MachineFacts
from app.timeline.view import Timeline


@dataclass
class Handover:
    taker: MachineFacts
    fields: list[FieldFacts]

    @property
    def across_borders(self) -> int:
        own = self.taker.district
        return sum(field.district not in (own, None) for field in self.fields) if own else 0


def latest_handovers(history: History, view: Timeline) -> list[Handover]:
    *earlier, newest = history.plans
    had = {
        field_id: machine_id
        for plan in earlier
        for machine_id, route in plan.routes.items()
        for field_id in route
    }
    handovers = [
        Handover(
            view.tracks[machine_id].machine,
            [view.fields[one] for one in route if had.get(one, machine_id) != machine_id],
        )
        for machine_id, route in newest.routes.items()
    ]
    return sorted((h for h in handovers if h.fields), key=lambda handover: handover.taker.id)
