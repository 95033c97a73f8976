"""These tests cover workbooks, dates and the order of the coordinates."""

from datetime import date

import pytest
from pytest import approx
from shapely.affinity import translate

from tests.exchange.imports.samples import facts, plot, plot_facts, workbook

HEADER = ["Name", "Latitude", "Longitude", "Area (ha)", "Due date"]
DAY = date(2027, 8, 3)


def test_a_workbook_gives_its_numbers_and_dates_as_they_are(read):
    content = workbook(
        Intro=[["Harvest 2027"]],
        North=[
            ["Our fields"],
            [],
            ["", *HEADER],
            ["", 12, 52.125, 9.25, 1.125, DAY],
            ["", "Total"],
        ],
        South=[["", *HEADER], ["", "0042", "51,5", "9,5", "2,5", "3.8.2027"]],
    )

    report = read(content, "misnamed.csv")

    assert facts(report) == [("12", 52.125, 9.25, 1.125), ("0042", 51.5, 9.5, 2.5)]
    assert [field.due_on for field in report.fields] == [DAY, DAY]
    assert [skipped.record for skipped in report.skipped] == ["North, line 5 (Total)"]
    assert facts(read(content, layer=["South"])) == [("0042", 51.5, 9.5, 2.5)]


def dated(*rows):
    lines = [f"F{n};52.{n}1;9;3;{ready};{due}" for n, (ready, due) in enumerate(rows)]
    return "\n".join(["name;lat;lon;ha;Erntereif ab;Deadline", *lines])


@pytest.mark.parametrize(
    "spelling",
    [
        *("2027-08-03", "2027/8/3", "2027-08-03T07:30:00Z", "20270803", "03.08.2027", "3. 8. 27"),
        *("3 Aug 2027", "August 3rd, 2027", "03-Aug-27", "mardi 3 août 2027", "3 sierpnia 2027"),
        *("3 de agosto de 2027", "3 августа 2027 г.", "2027年8月3日", "46602"),
        *("3. srpna 2027", "3. elokuuta 2027", "2027. augusztus 3.", "mar. 3 août 2027"),
    ],
)
def test_a_date_in_any_spelling(read, spelling):
    [field] = read(dated((spelling, ""))).fields

    assert (field.ready_on, field.due_on) == (DAY, None)


def test_day_and_month_are_told_by_the_other_dates_or_asked_for(read, refusal):
    doubtful = dated(("08/03/2027", ""))

    question = refusal(doubtful)

    assert question.input_name == "date_order"
    assert [choice.label for choice in question.choices] == ["8 March 2027", "3 August 2027"]
    assert read(doubtful, date_order="mdy").fields[0].ready_on == DAY
    assert read(dated(("08/03/2027", "08/23/2027"))).fields[0].ready_on == DAY
    assert read(dated(("03/08/2027", "23/08/2027"))).fields[0].ready_on == DAY


@pytest.mark.parametrize(
    "dates", [("soon", ""), ("3 lipnja 2027", ""), ("2027-02-30", ""), ("2027-08-09", "2027-08-01")]
)
def test_a_senseless_date_is_reported_and_the_field_kept(read, dates):
    report = read(dated(dates))

    assert [(field.ready_on, field.due_on) for field in report.fields] == [(None, None)]
    assert "line 2" in report.warnings[0] and dates[0] in report.warnings[0]


@pytest.mark.parametrize(("mark", "hectares"), [("point", 1250), ("comma", 1.25)])
def test_the_user_settles_a_doubtful_decimal_mark(read, mark, hectares):
    assert (
        read("name;lat;lon;ha\nA;52.5;9.5;1,250", decimal_mark=mark).fields[0].area_ha == hectares
    )


def test_swapped_degrees_are_noticed_beside_the_farm(read, refusal):
    swapped = "name,lat,lon,ha\nA,19.5,52.1,3"

    question = refusal(swapped, farm=[(19.4, 52)])

    assert question.input_name == "axes"
    assert [choice.point for choice in question.choices] == [(19.5, 52.1), (52.1, 19.5)]
    assert facts(read(swapped, farm=[(19.4, 52)], axes="swap")) == [("A", 52.1, 19.5, 3)]
    assert facts(read(swapped, farm=[(19.4, 52)], axes="keep")) == [("A", 19.5, 52.1, 3)]


def test_a_swapped_boundary_has_its_true_area_once_put_right(read):
    corners = ", ".join(f"{y} {x}" for x, y in plot().exterior.coords)

    assert facts(read(f'name,wkt\nA,"POLYGON(({corners}))"', axes="swap")) == [plot_facts("A")]


def test_fields_at_sea_are_pointed_out(read):
    assert "at sea" in read("name,lat,lon,ha\nA,-1.2,52.6,3").warnings[0]
    assert not read("name,lat,lon,ha\nA,52.6,-1.2,3").warnings


def test_one_swapped_row_is_pointed_out(read):
    report = read("name,lat,lon,ha\nA,52.1,9.1,3\nB,52.2,9.2,3\nOdd,9.3,52.3,3")

    [warning] = report.warnings
    assert "swapped" in warning and '"Odd"' in warning


def test_swapped_grid_columns_are_put_right(read):
    [field] = read("name;x;y;ha\nA;5761100;500000;3", crs="EPSG:25832").fields

    assert (field.lat, field.lon) == approx((52.0006, 9), abs=1e-4)


def test_a_month_is_not_taken_for_one_that_begins_alike(read):
    assert read(dated(("3. marraskuuta 2027", ""))).fields[0].ready_on == date(2027, 11, 3)


def test_a_heading_may_state_the_order_of_day_and_month(read):
    assert read("name,lat,lon,ha,Due (mm/dd/yyyy)\nA,52,9,3,08/03/2027").fields[0].due_on == DAY


def test_declared_areas_give_swapped_boundaries_away_on_a_new_farm(read, refusal):
    def table(order):
        lands = [translate(plot(step), 10) for step in (0, 1)]
        rings = [", ".join(order.format(*xy) for xy in land.exterior.coords) for land in lands]
        return "ha;wkt" + "".join(f"\n7.64;POLYGON(({ring}))" for ring in rings)

    question = refusal(table("{1} {0}"))

    assert question.input_name == "axes"
    assert question.choices[0].point == approx((19, 52), abs=0.01)
    assert read(table("{0} {1}")).warnings == []


@pytest.mark.parametrize(
    ("cells", "code"), [("5761100;500000", "EPSG:25832"), ("32500000;5761100", "EPSG:4647")]
)
def test_the_grid_is_offered_for_swapped_columns_and_for_a_zone_prefix(read, refusal, cells, code):
    table = f"name;x;y;ha\nA;{cells};3"

    assert refusal(table).choices[0].value == code
    assert facts(read(table, crs=code)) == [("A", approx(52.0006, abs=1e-4), approx(9), 3)]


def test_a_position_that_fits_the_given_grid_in_neither_order_is_refused(refusal):
    assert "not in EPSG:25832" in refusal("x;y;ha\n32500000;5761100;3", crs="25832").message


def test_a_grid_whose_x_points_north_is_pointed_out(read):
    table = "name;x;y;ha\nA;480000;640000;3"

    assert "northing" in read(table, crs="EPSG:2180").warnings[0]
    [field] = read(table, crs="EPSG:2180", axes="swap").fields
    assert (field.lat, field.lon) == approx((52.17, 21.05), abs=0.01)
