"""Plotly figures are saved as pages and, where Chromium is at hand, as pictures."""

from pathlib import Path

import plotly.graph_objects as go
from playwright.sync_api import sync_playwright

from tests.support.chromium import CHROMIUM, launch

PAGES = Path("build/experiments")
PICTURES = Path("docs/experiments")
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#222222")  # told apart with any colour vision
SYMBOLS = ("circle-open", "x-thin-open", "triangle-up-open", "circle")
WIDTH = 1000


def save(figure: go.Figure, name: str, height: int) -> None:
    margin = {"l": 70, "r": 20, "t": 40, "b": 50}
    figure.update_layout(template="simple_white", width=WIDTH, height=height, margin=margin)
    PAGES.mkdir(parents=True, exist_ok=True)
    page = PAGES / f"{name}.html"
    figure.write_html(page, include_plotlyjs="directory", config={"displayModeBar": False})
    if CHROMIUM is None:
        print(f"No Chromium on PATH, so {page} was not turned into a picture.")
        return
    with sync_playwright() as playwright:
        tab = launch(playwright).new_page()
        tab.goto(page.resolve().as_uri())
        tab.locator(".svg-container").screenshot(path=PICTURES / f"{name}.png")
