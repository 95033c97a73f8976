"""An admin chooses the farm's units on this page."""

from fastapi import Request, Response

from app.core import units
from app.core.errors import Conflict, InvalidInput
from app.core.unit_choice import choose_units
from app.web.dependencies import Db
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
_LABELS = {"area": "Areas", "distance": "Distances and speeds", "fuel": "Fuel", "width": "Widths"}


def _form() -> Form:
    controls = []
    for name, offered in units.CHOICES.items():
        choices = [(unit.symbol, f"{unit.title} ({unit.symbol})") for unit in offered]
        controls.append(Control(name, _LABELS[name], "select", choices=choices))
    return Form.editing(controls, units.present()._asdict())


@router.get("/units")
def show(request: Request) -> Response:
    return page(request, "farm/units.html", form=_form())


@router.post("/units")
def choose(request: Request, db: Db, posted: Posted) -> Response:
    form = _form()
    try:
        chosen = units.Units(**form.read(posted))
        with db.writing() as session:
            choose_units(session, chosen)
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return page(request, "farm/units.html", form.status, form=form)
    *names, last = (units.UNITS[symbol].name for symbol in chosen)
    return go_to("/units", f"Everybody now sees {', '.join(names)} and {last}.")
