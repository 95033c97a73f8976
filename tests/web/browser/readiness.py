"""Playwright acts within milliseconds, so it could type into a page before its scripts listen."""

from playwright.sync_api import Locator

_ACTIONS = (
    *("click", "dblclick", "tap", "hover", "focus", "drag_to", "dispatch_event"),
    *("fill", "clear", "press", "press_sequentially"),
    *("check", "uncheck", "set_checked", "select_option", "set_input_files"),
)
# A page's module scripts have run when this event fires.
_ENGINE = """{
  queryAll(element) {
    const [visit] = performance.getEntriesByType("navigation");
    return (visit?.domContentLoadedEventEnd || document.readyState === "complete") ? [element] : [];
  },
}"""


def register_selector(playwright):
    playwright.selectors.register("ready", _ENGINE, content_script=True)


def act_only_on_ready_pages(monkeypatch):
    """The check is part of finding the element, so no navigation can come between the two."""

    def patient(action):
        return lambda locator, *args, **options: action(locator.locator("ready="), *args, **options)

    for name in _ACTIONS:
        monkeypatch.setattr(Locator, name, patient(getattr(Locator, name)))
