"""Which tests run together in one process, in what order, and which make the quick run."""

import pytest

# Started early, so that no process is left alone with one of them at the end. The last stands
# for the stories of whole seasons, which lie at the top.
LONG = (
    *("faults", "core/test_backups", "cli/test_installing", "optimizer/test_bounds"),
    *("web/test_schema", "farm/test_road", "accounts/test_every_route", "test_"),
)


def module_of(item):
    return item.nodeid.partition("::")[0].removeprefix("tests/")


def group_of(item):
    """Its turn and its name. The users of one browser or one shared server stay together."""
    module = module_of(item)
    if module.startswith("web/browser/"):
        return 0, "browser"
    if "shared" in item.fixturenames:
        parameters = getattr(item, "callspec", None)
        return 0, parameters.params.get("database_kind", "sqlite") if parameters else "sqlite"
    return (1 if module.startswith(LONG) else 2), module


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="run only a cross-section")


def starts_programs(item):
    """A file that starts its own shows that by what it imports."""
    fixtures = {"installation", "either_installation", "postgres", "browser"}
    if fixtures.intersection(item.fixturenames):
        return True
    return "shared" not in item.fixturenames and {"Installation", "subprocess"} & {
        *vars(item.module)
    }


def cross_section(items):
    """It has a case of each test that needs no server, and one of each file's others."""
    firsts = {}
    for item in items:
        if not (module_of(item).startswith((*LONG, "web/browser/")) or starts_programs(item)):
            name = None if "shared" in item.fixturenames else item.originalname
            firsts.setdefault((item.path, name), item)
    return list(firsts.values())


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        items[:] = cross_section(items)
    for item in items:
        _, name = item.group = group_of(item)
        item.add_marker(pytest.mark.xdist_group(name))
    yield
    items.sort(key=lambda item: item.group)
