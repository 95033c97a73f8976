"""These hooks give Schemathesis ids that exist, or it would get no further than "not found"."""

import re

import schemathesis

FOLLOWED = re.compile(
    "/(positions|tracked-visits|loans|orders|restore|apply|season-copies|link|merge|work"
    r"|visits\.csv|taskdata\.zip)(/|$)"
)
_IS_ID = re.compile(r"(^|_)ids?$|^(into|version)$")


def _known(value, name=""):
    """The farm has two of each kind of record."""
    if isinstance(value, dict):
        return {key: _known(inner, key) for key, inner in value.items()}
    if isinstance(value, list):
        return [_known(inner, name) for inner in value]
    return 1 + value % 2 if type(value) is int and _IS_ID.search(name) else value


@schemathesis.hook
def before_call(_context, case, _kwargs):
    if FOLLOWED.search(case.path):
        case.path_parameters, case.query = _known(case.path_parameters), _known(case.query)
        case.body = _known(case.body)
    elif case.path.endswith("/end") and case.path_parameters.get("id") in (1, 2):
        case.path_parameters["id"] += 2  # An ended campaign would refuse all that comes later.
    elif case.path.endswith("{external_id}") and isinstance(case.body, dict):
        case.body.pop("external_id", None)  # It would never be the one in the address.
