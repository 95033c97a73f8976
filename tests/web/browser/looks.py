"""Reading what a page shows."""

from axe_playwright_python.sync_playwright import Axe


def map_state(page):
    drawn = "document.querySelector('#map[data-drawn]')"
    page.wait_for_function(f"() => (window.drawMaps?.(), {drawn} !== null)")
    return page.evaluate("""() => {
        const {data, layout: {map}} = document.querySelector(".map-plot");
        return {
            zoom: map.zoom,
            solid: data.filter((trace) => trace.name === "driven").map((trace) => trace.lon),
            dotted: map.layers.filter((layer) => layer.line?.dash)
                .map((layer) => layer.source.features.map(({geometry}) => geometry.coordinates)),
            fills: map.layers.filter((layer) => layer.type === "fill")
                .map((layer) => [layer.color, layer.source.features.length]),
        };
    }""")


def map_once(page, condition):
    for _ in range(600):
        if condition(state := map_state(page)):
            return state
        page.wait_for_timeout(100)
    raise AssertionError("the map did not change as expected")


def assert_accessible(page, tolerated=("minor", "moderate")):
    violations = [v for v in Axe().run(page).response["violations"] if v["impact"] not in tolerated]
    assert not violations, [(page.url, v["id"], v["nodes"][0]["html"]) for v in violations]


def assert_fits(page):
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url


def shows(page, point):
    """Whether the place is within the map's frame."""
    gl = "document.querySelector('.map-plot')._fullLayout.map._subplot.map"
    return page.evaluate(f"(point) => {gl}.getBounds().contains(point)", point)
