"""What in a new OpenAPI schema could break a client that was written against an old one."""

_NOTES = {"title", "description", "examples", "deprecated"}
_UPPER = {"maximum", "exclusiveMaximum", "maxLength", "maxItems"}
_LOWER = {"minimum", "exclusiveMinimum", "minLength", "minItems"}
_PARTS = {"properties", "required", "items", "additionalProperties", "enum", "default"}
# The docs tell clients to expect new values of these.
_OPEN_ENUMS = ("type", "kind", "distances")


def breaking_changes(old, new):
    found = []
    for path, methods in old["paths"].items():
        for method, before in methods.items():
            where, after = f"{method.upper()} {path}", new["paths"].get(path, {}).get(method)
            if after is None:
                found.append(f"{where} is gone")
                continue
            before, after = _resolved(before, old), _resolved(after, new)
            found += _requests(before, after, where)
            found += _answers(before["responses"], after["responses"], where)
    return found


def _resolved(node, document):
    if isinstance(node, list):
        return [_resolved(one, document) for one in node]
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        named = document["components"]["schemas"][node["$ref"].rpartition("/")[2]]
        node = named | {key: value for key, value in node.items() if key != "$ref"}
    return {key: _resolved(value, document) for key, value in node.items()}


def _requests(before, after, where):
    def parameters(operation):
        listed = {f"{one['in']} {one['name']}": one for one in operation.get("parameters", [])}
        return {
            "properties": {name: one["schema"] for name, one in listed.items()},
            "required": [name for name, one in listed.items() if one.get("required")],
        }

    yield from _misfits(parameters(before), parameters(after), where, is_input=True)
    if before.get("security") != after.get("security"):
        yield f"{where} asks for other credentials"
    old, new = (operation.get("requestBody", {}) for operation in (before, after))
    if new.get("required") and not old.get("required"):
        yield f"{where} now needs a body"
    yield from _media(old, new, f"{where} body", is_input=True)


def _answers(before, after, where):
    successes = [{status for status in answers if status < "400"} for answers in (before, after)]
    if successes[0] != successes[1]:
        yield f"{where} succeeds with other statuses"
    for status in before.keys() & after.keys():
        yield from _media(before[status], after[status], f"{where} {status}", is_input=False)


def _media(old, new, where, is_input):
    for name, media in old.get("content", {}).items():
        if name not in new.get("content", {}):
            yield f"{where} is no longer {name}"
        else:
            yield from _misfits(media["schema"], new["content"][name]["schema"], where, is_input)


def _misfits(old, new, where, is_input):
    """An input may only become more lenient, and an answer only more definite."""
    if is_input and "default" in old and old["default"] != new.get("default"):
        yield f"{where} has another default"
    if "anyOf" in old or "anyOf" in new:
        yield from _misfit_choices(old, new, where, is_input)
        return
    sent, taken = (old, new) if is_input else (new, old)
    for keyword in taken.keys() - _NOTES - _PARTS:
        if not _keeps_to(keyword, sent.get(keyword), taken[keyword]):
            yield f"{where} has another {keyword}"
    is_open = not is_input and where.rpartition(".")[2] in _OPEN_ENUMS
    if "enum" in taken and not is_open and not set(sent.get("enum", [None])) <= set(taken["enum"]):
        yield f"{where} has other values"
    for name in set(taken.get("required", ())) - set(sent.get("required", ())):
        yield f"{where}.{name} {'is now required' if is_input else 'may be missing'}"
    for name, before in old.get("properties", {}).items():
        if name in new.get("properties", {}):
            yield from _misfits(before, new["properties"][name], f"{where}.{name}", is_input)
        else:
            yield f"{where}.{name} is gone"
    for part in ("items", "additionalProperties"):
        if isinstance(old.get(part), dict) or isinstance(new.get(part), dict):
            inner = [one[part] if isinstance(one.get(part), dict) else {} for one in (old, new)]
            yield from _misfits(*inner, f"{where}[]", is_input)


def _misfit_choices(old, new, where, is_input):
    olds, news = (
        [{k: v for k, v in choice.items() if k != "default"} for choice in one.get("anyOf", [one])]
        for one in (old, new)
    )
    misfits = [[list(_misfits(a, b, where, is_input)) for b in news] for a in olds]
    for candidates in misfits if is_input else zip(*misfits, strict=True):
        yield from min(candidates, key=len)


def _keeps_to(keyword, sent, taken):
    if sent is not None and keyword in _UPPER:
        return sent <= taken
    if sent is not None and keyword in _LOWER:
        return sent >= taken
    return sent == taken or (keyword, sent, taken) == ("type", "integer", "number")
