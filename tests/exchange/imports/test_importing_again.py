"""A newer export is compared with the farm's fields, and says what it would do to them."""

import pytest
from pytest import approx
from shapely.affinity import translate

from app.farm.models import Field
from tests.exchange.imports.samples import (
    boundaries,
    hectares,
    iso_polygon,
    iso_ring,
    plot,
    task_data,
)

HEADER = "field id,name,customer,lat,lon,ha"


def points(*rows, header=HEADER):
    return "\n".join([header, *rows])


def differences(field):
    return {name: (found.old, found.new) for name, found in field.differences.items()}


def asked(report):
    return [(doubt.field_id, doubt.answer) for doubt in report.questions]


def test_each_row_is_new_changed_or_unchanged_and_the_rest_is_absent(api):
    def send(*rows, query=""):
        file = {"file": ("f.csv", points(*rows))}
        return api.call("POST", f"/imports/fields?{query}", 200, files=file)

    rows = ["A1,Top,Again,47,8,5", "A2,Mill,Again,47.01,8,6", "A3,Gone,Again,47.02,8,7"]
    top, mill, gone = (field["id"] for field in send(*rows)["fields"])
    assert [api.get(f"/fields/{key}")["name"] for key in (top, gone)] == ["Top", "Gone"]
    newer = "A4,New,Again,47.03,8,8", rows[0], "A2,Old Mill,Again GbR,47.01,8,6.5"

    preview = send(*newer, query="dry_run=true&retire=all")

    changes = [(field["id"], field["change"]) for field in preview["fields"]]
    assert changes == [(None, "added"), (top, "unchanged"), (mill, "updated")]
    assert preview["fields"][2]["differences"] == {
        "name": {"old": "Mill", "new": "Old Mill"},
        "customer": {"old": "Again", "new": "Again GbR"},
        "area_ha": {"old": 6, "new": 6.5},
    }
    absent = [(field["id"], field["name"]) for field in preview["absent"] if field["expected"]]
    assert absent == [(gone, "Gone")]  # The server also has other tests' fields.
    assert not api.get(f"/fields/{gone}")["retired"]
    assert send(*newer, query=f"retire={gone}&retire={top}")["updated"] == 1
    assert [api.get(f"/fields/{key}")["retired"] for key in (top, gone)] == [False, True]

    api.call("PATCH", f"/fields/{top}", 200, {"lat": 47.001})
    report = send(*newer)
    assert report["unchanged"] == 3 and gone not in [field["id"] for field in report["absent"]]
    assert report["questions"][0]["field_id"] == top and api.get(f"/fields/{top}")["lat"] == 47.001


@pytest.mark.parametrize("lat", [52, 52.001])
def test_the_same_id_is_the_same_field_whatever_its_name_and_customer(farm, lat):
    farm.load(points("7,Top,Meier,52,9,5"))

    report = farm.load(points(f"7,Hilltop,Meier GbR,{lat},9,9"))

    assert (report.updated, report.questions) == (1, [])
    assert farm.rows(Field.name, Field.customer) == [("Hilltop", "Meier GbR")]


def test_the_same_id_finds_a_boundary_that_has_shrunk(farm):
    farm.load(boundaries(("7,Top,Meier", plot()), header="field id,name,customer"))

    newer = boundaries(("7,Rest,Huber", plot(0, 0.4)), header="field id,name,customer")

    assert farm.counts(newer) == (0, 1, 0)


def test_the_same_id_and_name_find_a_boundary_that_has_moved_to_a_new_customer(farm):
    header = "field id,name,customer"
    farm.load(boundaries(("7,Top,Meier", plot()), header=header))

    newer = boundaries(("7,Top,Meier GbR", translate(plot(), 0.003)), header=header)

    assert farm.counts(newer) == (0, 1, 0)


def test_far_away_a_list_s_number_is_another_field_but_an_external_id_is_not(farm):
    [top] = farm.load(points("7,Top,Meier,52,9,5")).fields
    row, keyed = "7,Mill,Huber,52.1,9,5", HEADER.replace("field id", "external_id")

    numbered = farm.load(points(row), dry_run=True)
    report = farm.load(points(row, header=keyed), dry_run=True)

    assert (numbered.added, numbered.questions) == (1, []) and not numbered.absent[0].expected
    assert (report.updated, asked(report)) == (1, [(top.id, "same")])
    assert "11.1 km away" in report.questions[0].question
    assert farm.counts(points(row, header=keyed), answer=["new"]) == (1, 0, 0)


def test_external_ids_beat_names_that_were_swapped(farm):
    header = "external_id,name,lat,lon,ha"
    farm.load(points("a,North,52,9,5", "b,South,52,9,5", header=header))

    farm.load(points("b,North,52,9,5", "a,South,52,9,5", header=header))

    assert farm.rows(Field.external_id, Field.name) == [("a", "South"), ("b", "North")]


@pytest.mark.parametrize(
    ("first", "newer", "assumed"),
    [
        (points(",Top,,52,9,5"), points(",Hilltop,,52,9,5"), "same"),
        (points(",Top,,52,9,5"), points(",Strip,,52,9,1"), "new"),
        (points("7,Top,,52,9,5"), points("8,Other,,52,9,5"), "new"),
        (boundaries((",Top", plot())), points(",Hilltop,,52.001,9.001,7.6"), "same"),
        (boundaries((",Top", plot())), boundaries((",Hilltop", plot(0, 0.9))), "same"),
        (boundaries((",Top", plot())), boundaries((",Corner", plot(0, 0.4))), "new"),
    ],
)
def test_a_row_that_lies_on_a_stored_field_is_asked_about(farm, first, newer, assumed):
    [top] = farm.load(first).fields

    report = farm.load(newer, dry_run=True)

    assert asked(report) == [(top.id, assumed)] and report.added == (assumed == "new")
    assert 'lies on your field "Top"' in " ".join(report.warnings)
    assert farm.counts(newer, dry_run=True, answer=["same", f"new:{top.id}"]) == (1, 0, 0)
    assert farm.counts(newer, answer=[f"same:{top.id}"]) == (0, 1, 0)


def test_corrections_by_hand_stay_until_the_user_gives_them_up(farm):
    header = "name,crop,lat,lon,ha"
    [top] = farm.load(points("Top,Rye,52,9,5", header=header)).fields
    farm.correct("Top", name="Hilltop", lat=52.004)
    newer = points("Top,Oats,52,9,5", header=header)

    report = farm.load(newer)

    assert asked(report) == [(top.id, "keep")] and "name and gate" in report.questions[0].question
    at_stake = {"name": ("Hilltop", "Top"), "lat": (52.004, 52), "lon": (9, 9)}
    assert differences(report.questions[0]) == at_stake
    assert differences(report.fields[0]) == {"crop": ("Rye", "Oats")}
    assert farm.rows(Field.name, Field.lat, Field.crop) == [("Hilltop", 52.004, "Oats")]
    assert farm.counts(newer, answer=["overwrite"]) == (0, 1, 0)
    assert farm.rows(Field.name, Field.lat) == [("Top", 52)]
    assert farm.load(points("Top,Oats,52.0001,9,5", header=header)).questions == []


def test_a_gate_outlasts_a_new_boundary_that_still_reaches_it(farm):
    farm.load(boundaries((",Top", plot())))
    farm.correct("Top", lat=52, lon=9.001)

    report = farm.load(boundaries((",Top", plot(0, 0.95))))

    assert farm.rows(Field.lat, Field.lon, Field.area_ha) == [(52, 9.001, hectares(0.95**2))]
    assert report.questions == [] and differences(report.fields[0]).keys() == {
        "area_ha",
        "geometry",
    }
    assert asked(farm.load(boundaries((",Top", translate(plot(), 0.003)))))[0][1] == "keep"


def test_a_boundary_that_was_corrected_keeps_its_area(farm):
    farm.load(file := boundaries((",Top", plot())))
    farm.correct("Top", geometry=plot(0, 0.5).__geo_interface__)

    assert farm.counts(file) == (0, 0, 1)
    assert farm.rows(Field.area_ha) == [(hectares(0.25),)]


def test_dates_stay_in_order_around_one_that_was_set_by_hand(farm):
    header = "name,lat,lon,ha,ready"
    farm.load(points("Top,52,9,5,2027-07-01", header=header))
    farm.correct("Top", due_on=(due := farm.rows(Field.ready_on)[0][0].replace(day=20)))

    farm.load(points("Top,52,9,5,2028-07-01", header=header))

    assert farm.rows(Field.ready_on, Field.due_on) == [(due.replace(day=1), due)]


def test_a_terminal_s_rounding_is_no_change_and_its_gate_is(farm):
    land = translate(plot(), 1 / 3e4, 1 / 7e4)
    farm.load(boundaries((",Top", land)))
    partfield = '<PFD C="Top">' + iso_polygon(iso_ring(1, land)) + "{}</PFD>"

    assert farm.counts(task_data(partfield.format(""))) == (0, 0, 1)
    assert farm.counts(task_data(partfield.format('<PNT A="3" C="52" D="9"/>'))) == (0, 1, 0)
    assert farm.counts(boundaries((",Top", plot(0, 0.98)))) == (0, 1, 0)
    assert farm.rows(Field.lat, Field.lon) == [approx((52, 9))]


def test_names_that_a_terminal_has_cut_short_stay_whole(farm):
    name, customer = "The long meadow behind the mill pond", "Agrargenossenschaft Untere Aller eG"
    farm.load(boundaries((f"{name},{customer}", plot()), header="name,customer"))
    partfield = f'<PFD C="{name[:32]}" E="CTR1">{iso_polygon(iso_ring(1, plot()))}</PFD>'

    report = farm.load(task_data(f'<CTR A="CTR1" B="{customer[:32]}"/>', partfield))

    assert (report.unchanged, report.questions) == (1, [])


def test_one_customer_s_file_lists_the_others_as_absent_but_spares_them(farm):
    rows = ["1,A,Meier,52,9,5", "2,B,Meier,52.1,9,5", "3,C,Huber,52.2,9,5", "4,D,Berg,52.3,9,5"]
    farm.load(points(*rows))

    mixed = farm.load(points(*rows[::2])).absent
    own = farm.load(points(rows[0]), retire=["all", str(mixed[1].id)]).absent

    assert [(field.name, field.expected) for field in mixed] == [("B", True), ("D", True)]
    assert [(field.name, field.expected) for field in own] == [
        ("B", True),
        ("C", False),
        ("D", False),
    ]
    assert farm.rows(Field.retired) == [(False,), (True,), (False,), (True,)]


def test_an_import_that_another_overtakes_adds_nothing_twice(farm, monkeypatch):
    file, writing = points("1,A,,52,9,5", "2,B,,52.1,9,5"), farm.database.writing

    def overtaken():
        monkeypatch.setattr(farm.database, "writing", writing)
        farm.load(file)
        return writing()

    monkeypatch.setattr(farm.database, "writing", overtaken)

    assert farm.counts(file) == (0, 0, 2)
    assert farm.rows(Field.name) == [("A",), ("B",)]


def test_a_field_whose_row_cannot_be_read_is_not_absent(farm):
    rows = ["1,A,,52,9,5", "2,B (top),,52.1,9,5", "F3,,,52.2,9,5", "4,D,,52.3,9,5"]
    farm.load(points(*rows))

    report = farm.load(points(rows[0], "2,B (top),,52.1,9,five", "F3,,,,9,5"), retire=["all"])

    assert len(report.skipped) == 2 and [field.name for field in report.absent] == ["D"]
    assert farm.rows(Field.retired) == [(False,), (False,), (False,), (True,)]


def test_a_field_comes_back_with_the_file_unless_it_was_retired_by_hand(farm):
    rows = ["1,A,,52,9,5", "2,B,,52.1,9,5", "3,C,,52.2,9,5"]
    farm.load(points(*rows))
    farm.correct("C", retired=True)
    farm.load(points(rows[0]), retire=["all"])

    report = farm.load(points(*rows))

    assert farm.rows(Field.retired) == [(False,), (False,), (True,)]
    assert asked(report) == [(report.fields[2].id, "keep")]
