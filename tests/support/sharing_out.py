"""Which tests run together in one process, and in what order."""

import pytest

# Started early, so that no process is left alone with one of them at the end.
LONG = (
    *("faults", "core/test_backups", "cli/test_installing", "optimizer/test_bounds"),
    *("web/test_schema", "test_fortnight", "farm/test_road"),
)


def group_of(item):
    """Its turn and its name. The users of one browser or one shared server stay together."""
    module = item.nodeid.partition("::")[0].removeprefix("tests/")
    if module.startswith("web/browser/"):
        return 0, "browser"
    if "shared" in item.fixturenames:
        parameters = getattr(item, "callspec", None)
        return 0, parameters.params.get("database_kind", "sqlite") if parameters else "sqlite"
    return (1 if module.startswith(LONG) else 2), module


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    for item in items:
        _, name = item.group = group_of(item)
        item.add_marker(pytest.mark.xdist_group(name))
    yield
    items.sort(key=lambda item: item.group)
