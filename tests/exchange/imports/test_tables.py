import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

HEADER = "name,lat,lon,area_ha\n"
WKT = "POLYGON ((9 52, 9.004 52, 9.004 52.0025, 9 52.0025, 9 52))"


def facts(report):
    return [(field.name, field.lat, field.lon, field.area_ha) for field in report.fields]


HEADERS = [
    ("name", "lat", "lon", "area_ha"),
    ("FIELD NAME", "Latitude (°N)", "Longitude (°E)", "Hectares"),
    ("Schlagname", "Breitengrad", "Längengrad", "Fläche [ha]"),
    ("Nom de la parcelle", "Latitude", "Longitude", "Surface (ha)"),
    ("Nombre", "Latitud", "Longitud", "Superficie en hectáreas"),
    ("Nome", "Latitudine", "Longitudine", "Ettari"),
    ("Perceelsnaam", "Breedtegraad", "Lengtegraad", "Oppervlakte (ha)"),
    ("Nazwa pola", "Szerokość geograficzna", "Długość geograficzna", "Powierzchnia (ha)"),
    ("Поле", "Широта", "Долгота", "Площадь, га"),
    ("Tarla adı", "Enlem", "Boylam", "Alan (ha)"),
    ("Naziv", "Geografska širina", "Geografska dužina", "Površina (ha)"),
    ("Paddock", "GPS Lat", "GPS Long", "Arable ha"),
    ("圃場名", "緯度", "経度", "面積(ha)"),
]
names = st.text("abcÄéłЖ ,;'\"|0", max_size=8).map(lambda text: " ".join(f"F{text}".split()))
rows = st.tuples(
    names,
    st.integers(1, 80_00000).map(lambda n: n / 1e5),
    st.integers(-179_00000, 179_00000).map(lambda n: n / 1e5),
    st.integers(1, 5000_00).map(lambda n: n / 100),
)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    fields=st.lists(rows, min_size=1, max_size=4),
    header=st.sampled_from(HEADERS),
    order=st.permutations(range(4)),
    separator=st.sampled_from(",;\t|"),
    marks=st.sampled_from([(".", ""), (".", ","), (",", "."), (",", "\u00a0"), (".", "'")]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"]),
    newline=st.sampled_from(["\n", "\r\n", "\r"]),
    title=st.sampled_from([[], [["Fields, 2027; all"], []], [["Farm", "Hill"], ["", ""]]]),
    has_units=st.booleans(),
    has_totals=st.booleans(),
)
def test_a_table_reads_the_same_however_it_is_saved(
    read, fields, header, order, separator, marks, encoding, newline, title, has_units, has_totals
):
    spelling = str.maketrans({".": marks[0], ",": marks[1]})
    table = [header, *[("", "°", "°", "[ha]")] * has_units]
    for name, lat, lon, area in fields:
        numbers = (f"{lat:.5f}", f"{lon:.5f}", f"{area:,.2f}")
        table += [(name, *(number.translate(spelling) for number in numbers)), ("",) * 4]
    table += [("Total", "", "", "99")] * has_totals
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator=newline)
    writer.writerows([*title, *([row[i] for i in order] for row in table)])

    report = read(text.getvalue().encode(encoding))

    assert facts(report) == fields
    assert len(report.skipped) == has_totals


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(st.lists(st.text("0123456789.,-e °'NaW", max_size=7), max_size=4), max_size=5))
def test_every_row_becomes_a_field_or_is_reported(read, cells):
    lines = [";".join([f"F{number}", *row]) for number, row in enumerate(cells)]
    sound = ["Good;52.5;9.5;1.5", "Fine;52.6;9.6;2.5"] * 3

    report = read("\n".join(["name;lat;lon;ha", *sound, *lines]))

    assert len(report.fields) + len(report.skipped) == len(sound) + len(lines)


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "Große Mähweide"),
        ("cp1252", "Peña Château Müller"),
        ("cp1250", "Łąka za stodołą"),
        ("cp1250", "Příčná u křížku"),
        ("cp1251", "Дальнее поле"),
        ("cp850", "Große Mähweide"),
        ("mac_roman", "Pré de la forêt"),
        ("iso8859_2", "Łąka śródleśna"),
        ("cp1253", "Κάτω χωράφι"),
        ("cp866", "Дальнее поле"),
        ("koi8_r", "Дальнее поле"),
        ("cp932", "西圃場"),
        ("cp932", "山田東"),
        ("euc_jp", "北の田んぼ"),
        ("cp949", "앞들 논"),
        ("cp950", "東邊麥田"),
        ("gb18030", "东边麦田"),
        ("gb18030", "创鼎拜矗创鼎"),
    ],
)
def test_a_code_page_is_guessed_aloud(read, encoding, name):
    report = read(f"{HEADER}{name},52.5,9.5,3".encode(encoding))

    assert facts(report) == [(name, 52.5, 9.5, 3)]
    assert "guessed" in report.warnings[0]


def test_the_user_settles_a_code_page_that_cannot_be_guessed(read):
    report = read(f"{HEADER}햇살,52.5,9.5,3".encode("cp949"), encoding="cp949")

    assert (facts(report), report.warnings) == ([("햇살", 52.5, 9.5, 3)], [])


def test_one_stray_byte_does_not_spoil_the_other_names(read):
    report = read(f"{HEADER}Süße Höhe,52,9,3\n".encode() + b"Pr\xe9,53,9,4")

    assert [field.name for field in report.fields] == ["Süße Höhe", "Pré"]
    assert "line 3" in report.warnings[0]


@pytest.mark.parametrize(
    ("heading", "value", "option", "hectares"),
    [
        ("Acres", "10", None, 4.046856),
        ("Area (sq m)", "25 000", None, 2.5),
        ("Fläche in m²", "25,000", None, 2.5),
        ("面积(亩)", "30", None, 2),
        ("Area", "30", "mu", 2),
        ("Area", "2,5 ha", None, 2.5),
        ("Area (ha)", "10 ac", None, 4.046856),
        ("Area (ha)", "2.125", None, 2.125),
        ("Area (ha)", "３．５", None, 3.5),
        ("Area (ha)", "3", "acre", 3),
        ("Area;Unit", "10;acres", None, 4.046856),
        ("Yield (t/ha);Price per acre;Size (ha)", "8;70;3", None, 3),
    ],
)
def test_areas_are_converted(read, heading, value, option, hectares):
    report = read(f"name;lat;lon;{heading}\nA;52.5;9.5;{value}", area_unit=option)

    assert report.fields[0].area_ha == approx(hectares)


def test_other_values_in_the_column_settle_a_doubtful_mark(read):
    report = read("name;lat;lon;ha\nA;52.5;9.5;1,250\nB;52.6;9.5;3,5")

    assert [field.area_ha for field in report.fields] == [1.25, 3.5]


@pytest.mark.parametrize(
    "columns",
    [
        "lat;lon\n33°30'36\"S;70°15'W",
        "lat;lon\nS 33° 30,6′;W 070° 15′ 0″",
        "lat;lon\n−33:30:36;-70 15 0",
        "Latitude (S);Longitude (W)\n33.51;70.25",
        "lon/lat\n-70.25, -33.51",
        "GPS\n33°30'36\"S 70°15'00\"W",
        "lat;lon\n33d 30m 36s S;70d 15m W",
        "X;Y\n-70,25;-33,51",
        "where\nPOINT Z (-70.25 -33.51 400)",
    ],
)
def test_positions_in_any_spelling(read, columns):
    [field] = read(columns.replace("\n", ";ha\n") + ";3").fields

    assert (field.lat, field.lon) == approx((-33.51, -70.25))


def test_grid_columns_need_their_coordinate_system(read, refusal):
    table = "Schlag;Rechtswert;Hochwert;ha\nA;500.000;5.761.100;3"

    assert refusal(table).input_name == "crs"
    [field] = read(table, crs="EPSG:25832").fields
    assert (field.lat, field.lon) == approx((52.0006, 9), abs=1e-4)


@pytest.mark.parametrize(
    "boundary",
    [
        WKT,
        WKT.replace(", 9 52))", "))").lower(),
        WKT.replace("9 52, ", "9 52, " * 30_000),
        "SRID=3857;POLYGON((1001875.4 6800125.5,1002320.7 6800125.5,1002320.7 6800577.5,"
        "1001875.4 6800577.5,1001875.4 6800125.5))",
    ],
    ids=["plain", "unclosed", "long", "with its system"],
)
def test_a_boundary_column_is_found_by_content(read, boundary):
    report = read(f'Field,centre,outline\nPoint (east),POINT (1 1),"{boundary}"')

    [(name, *numbers)] = facts(report)
    assert name == "Point (east)"
    assert numbers == [approx(52.00125), approx(9.002), approx(7.641, rel=1e-3)]


def test_a_field_may_be_named_like_a_geometry(read):
    assert facts(read(f"{HEADER}Point (east),52,9,3")) == [("Point (east)", 52, 9, 3)]


@pytest.mark.parametrize(
    ("cells", "reason"),
    [
        ("52,9,-3", '"area_ha" holds "-3"'),
        ("52,9,0", '"area_ha" holds "0"'),
        ("52,9,NaN", '"area_ha" holds "NaN"'),
        ("52,9,1e999", '"area_ha" holds "1e999"'),
        ("52,9,3 bushels", '"area_ha" holds "3 bushels"'),
        ("52,9,", '"area_ha" is empty'),
        ("95,9,3", '"lat" holds "95"'),
        ("52°75',9,3", '"lat" holds'),
        ("9 E,52 N,3", '"lat" holds "9 E"'),
        ("52,9 O,3", '"lon" holds "9 O"'),  # "O" is east in German, and west in French.
        ("52,,3", '"lon" is empty'),
        ("0,0,3", "0, 0"),
        ("52,1,9,2,3", "6 cells"),
        ("52.1,9.2,12,5,", "6 cells"),
    ],
)
def test_a_bad_row_is_skipped_with_its_column_and_value(read, cells, reason):
    report = read(f"name,lat,lon,area_ha,crop\nGood,52.5,9.5,3,,\n\nBad,{cells}")

    assert facts(report) == [("Good", 52.5, 9.5, 3)]
    [skipped] = report.skipped
    assert skipped.record == "line 4 (Bad)"
    assert reason in skipped.reason


def test_a_totals_row_is_no_field_even_with_summed_coordinates(read):
    report = read(f"{HEADER}A,40,3,1\nB,41,3,2\nTOTAL:,81,6,3")

    assert facts(report) == [("A", 40, 3, 1), ("B", 41, 3, 2)]
    assert "totals" in report.skipped[0].reason


@pytest.mark.parametrize(
    ("table", "input_name", "cause"),
    [
        ("name,lat,lon,area\nA,52,9,3", "area_unit", 'unit of "area"'),
        ("name,lat,lon,Area (dunam)\nA,52,9,3", "area_unit", "dunam"),
        ("name;lat;lon;ha\nA;52.5;9.5;1,250", "decimal_mark", "may mean 1.25 or 1250"),
        ("name;lat;lon;m2\nA;52.5;9.5;12.500", "decimal_mark", "may mean 12.5 or 12500"),
        ("name,lat,lon,ha,ha\nA,52,9,3,4", "file", 'Two columns are headed "ha"'),
        (f'{HEADER}"A,52,9,3\nB,52,9,3', "file", "line 2 is not closed"),
        (f"{HEADER},,,acres\nA,52,9,3", "file", 'gives "area_ha" the unit "acres"'),
        ("name,ha\nA,3", "file", "where the fields are"),
        ("A,52,9,3\nB,52,9,3", "file", "header row"),
        (f"{HEADER}A,-121,38,3", "axes", "may be swapped"),
        (HEADER, "file", "no rows"),
    ],
)
def test_doubt_is_refused_with_its_cause(refusal, table, input_name, cause):
    refused = refusal(table)

    assert refused.input_name == input_name
    assert cause in refused.message


@pytest.mark.parametrize(
    "header",
    [
        "name;lat;lon;area\n;deg;deg;acres",
        "name;lat;lon;Fläche\nUnit;[°];[°];(ac)",
        "name;lat;lon;acres\n-;-;-;-",
        "Field;Position;;Area\n;Lat;Lon;acres",
        "Field;;;Area\n;Lat;Lon;acres",
    ],
)
def test_a_header_may_have_two_lines(read, header):
    report = read(f"{header}\nA;52.5;9.5;10")

    assert (facts(report), report.skipped) == ([("A", 52.5, 9.5, approx(4.046856))], [])


def test_a_list_pasted_below_another_is_read_by_its_own_header(read):
    report = read(f"{HEADER}A,52.1,9.1,3\n\nField,Longitude,Latitude,Acres\nB,9.2,52.2,10")

    assert facts(report) == [("A", 52.1, 9.1, 3), ("B", 52.2, 9.2, approx(4.046856))]


def test_subtotals_are_told_by_their_sums_and_not_by_their_names_alone(read):
    lines = [
        "A,20,3,1",
        "B,21,3,2",
        "Total north,41,6,3",
        "Grand Champ,22,3,3",
        "Sum of all,63,9,6",
    ]

    report = read(HEADER + "\n".join(lines))

    assert facts(report) == [("A", 20, 3, 1), ("B", 21, 3, 2), ("Grand Champ", 22, 3, 3)]
    assert [skipped.reason for skipped in report.skipped] == ["It is a totals row."] * 2


def test_square_metres_under_hectares_are_pointed_out(read):
    assert "check its unit" in read(f"{HEADER}A,52,9,45000").warnings[0]


def test_a_column_may_name_the_coordinate_system(read):
    report = read("name;x;y;EPSG;ha\nA;500000;5761100;25832;3\nB;500000;5761100;25833;3")

    assert [field.lon for field in report.fields] == [approx(9), approx(15)]


@pytest.mark.parametrize(
    ("heading", "ids", "kept"),
    [
        ("Nr", "12", False),
        ("id", "01", False),
        ("OBJECTID", "58", False),
        ("id", "58", True),
        ("Schlag-Nr.", "12", True),
    ],
)
def test_the_number_of_a_row_is_no_external_id(read, heading, ids, kept):
    report = read(f"{heading},{HEADER}{ids[0]},A,52,9,3\n{ids[1]},B,52.1,9,3")

    assert [field.external_id for field in report.fields] == ([*ids] if kept else [None, None])
