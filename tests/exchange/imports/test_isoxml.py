from xml.sax.saxutils import quoteattr

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import Point

from tests.exchange.imports.samples import (
    facts,
    hectares,
    iso_polygon,
    iso_ring,
    plot,
    plot_facts,
    task_data,
    zipped,
)

SHELL = iso_polygon(iso_ring(1, plot()))
HOLE_STYLES = {
    "within the polygon": lambda shell, hole: iso_polygon(iso_ring(1, shell), iso_ring(2, hole)),
    "before its shell": lambda shell, hole: iso_polygon(iso_ring(2, hole), iso_ring(1, shell)),
    "types swapped": lambda shell, hole: iso_polygon(iso_ring(2, shell), iso_ring(1, hole)),
    "a polygon of its own": lambda shell, hole: (
        iso_polygon(iso_ring(2, hole, closed=False)) + iso_polygon(iso_ring(1, shell, closed=False))
    ),
    "a second exterior": lambda shell, hole: iso_polygon(iso_ring(1, shell), iso_ring(1, hole)),
}
names = st.text("aÄłЖ<&\"'0", min_size=1, max_size=6)
partfields = st.tuples(names, st.sampled_from(list(HOLE_STYLES)), st.integers(1, 9), st.booleans())


@settings(max_examples=80)
@given(
    fields=st.lists(partfields, min_size=1, max_size=4),
    version=st.sampled_from([3, 4]),
    packing=st.sampled_from(["bare", "zipped", "external"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_task_data_reads_the_same_however_it_is_written(read, fields, version, packing, encoding):
    elements = ""
    for step, (name, style, tenths, has_extras) in enumerate(fields):
        boundary = HOLE_STYLES[style](plot(step), plot(step, tenths / 10))
        extras = iso_polygon(iso_ring(1, plot(9)), kind=2) + iso_ring(5, plot(8))
        elements += f'<PFD A="PFD-{step}" C={quoteattr(name)} E="CTR1">'
        elements += f"{extras * has_extras}{boundary}</PFD>"
    elements += '<CTR A="CTR1" B="Berg" C="Eva"/>'
    inline = task_data(elements, version=version).encode(encoding)
    content = {
        "bare": inline,
        "zipped": zipped({"Card/TaskData/taskdata.xml": inline, "Card/TaskData/a.cfg": b"\0\1"}),
        "external": zipped(
            {
                "TASKDATA.XML": task_data('<XFR A="PFD00001" B="1"/>', version=version),
                "pfd00001.xml": f"<XFC>{elements}</XFC>".encode(encoding),
            }
        ),
    }[packing]

    report = read(content)

    assert [(field.name, field.customer, field.area_ha) for field in report.fields] == [
        (name, "Eva Berg", hectares(1 - (tenths / 10) ** 2)) for name, _, tenths, _ in fields
    ]
    for step, field in enumerate(report.fields):
        land = plot(step).difference(plot(step, fields[step][2] / 10))
        assert land.contains(Point(field.lon, field.lat))


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("", "no boundary"),
        (iso_polygon('<LSG A="1"><PNT C="52" D="9"/></LSG>'), "three corners"),
        (SHELL.replace('C="52.0025', 'C="x'), "not in degrees"),
        (iso_polygon(iso_ring(1, plot()), kind=2), "no boundary"),
    ],
)
def test_a_bad_partfield_costs_only_itself(read, content, reason):
    report = read(task_data(f'<PFD A="PFD1" C="Bad">{content}</PFD><PFD B="007">{SHELL}</PFD>'))

    assert facts(report) == [plot_facts("007")]
    [skipped] = report.skipped
    assert skipped.record == "partfield PFD1 (Bad)" and reason in skipped.reason


def test_a_partfield_with_only_a_point_has_its_declared_area(read):
    document = task_data('<PFD A="PFD1" C="Gate" D="25000"><PNT A="3" C="52" D="9"/></PFD>')

    assert facts(read(document)) == [("Gate", 52, 9, 2.5)]


def test_a_missing_external_file_is_named(read, refusal):
    reference = '<XFR A="PFD00001"/>'

    assert "PFD00001.XML" in refusal(task_data(reference)).message
    assert "PFD00001.XML" in read(task_data(reference, f"<PFD>{SHELL}</PFD>")).warnings[0]


def test_a_boundary_that_was_recorded_twice_is_no_hole(read):
    again = iso_polygon(iso_ring(1, plot(0, 0.97)))

    assert facts(read(task_data(f'<PFD C="A">{SHELL}{again}</PFD>'))) == [plot_facts("A")]


def test_only_the_field_code_outlasts_an_export(read):
    report = read(task_data(f'<PFD A="PFD7">{SHELL}</PFD>'))

    assert (report.fields[0].name, report.fields[0].external_id) == ("PFD7", None)
