import pytest
from playwright.sync_api import TimeoutError as TimedOut

from tests.support.processes import free_port

PAGE = '<input aria-label="Name"><script type="module" src="/listener.js"></script>'
LISTENER = "document.querySelector('input').oninput = () => { document.title = 'Heard'; };"


def test_no_other_test_can_type_before_the_scripts_have_run(visit):
    held, page = [], visit(None)
    page.route("**/form", lambda route: route.fulfill(body=PAGE, content_type="text/html"))
    page.route("**/listener.js", lambda route: held.append(route))
    with page.expect_request("**/listener.js"):
        page.goto(f"http://127.0.0.1:{free_port()}/form", wait_until="commit")
    name = page.get_by_label("Name")
    name.wait_for()
    with pytest.raises(TimedOut):
        name.fill("Early", timeout=300)
    held[0].fulfill(body=LISTENER, content_type="text/javascript")
    name.fill("In time")
    assert page.title() == "Heard"
