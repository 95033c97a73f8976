"""In these files a record is not simply a field, or its boundary stands in an unusual place."""

import json

import pytest
import shapely
from pyproj import CRS, Transformer
from pytest import approx
from shapely.affinity import translate

from app.exchange.imports.fields.reading import read_fields
from app.exchange.imports.files.uploads import uploads_from
from app.exchange.imports.options import ImportOptions
from app.exchange.imports.sandbox import sandboxed
from tests.exchange.imports.samples import (
    facts,
    hectares,
    iso_polygon,
    iso_ring,
    kml,
    kml_polygon,
    placemark,
    plot,
    plot_facts,
    shapefile,
    task_data,
    write_layer,
    zipped,
)

TWO = [plot_facts("Aue", 0), plot_facts("Berg", 1)]
NAMED = {"Aue": plot(0), "Berg": plot(1)}


def feature(land, **properties):
    return {"geometry": land.__geo_interface__, "properties": properties}


def corners(land):
    return list(land.exterior.coords)


def on_grid(land, code=25832):
    move = Transformer.from_crs(4326, code, always_xy=True).transform
    return shapely.transform(land, move, interleaved=False)


def areas(report):
    return [(field.name, field.area_ha) for field in report.fields]


def test_a_bare_collection_is_a_layer_but_a_feature_s_collection_is_one_field(read):
    both = shapely.GeometryCollection([plot(0), plot(1)])

    assert facts(read(both.__geo_interface__)) == [plot_facts(f"Field {n + 1}", n) for n in (0, 1)]
    assert areas(read(feature(both, name="A"))) == [("A", hectares(2))]


CORNER_TABLES = {
    "area in each row": ("Schlag;Punkt;Breite;Länge;ha", "{name};{n};{y};{x};7,6", range(4)),
    "no area, closed": ("field_id;id;lon;lat", "{name};{serial};{x};{y}", range(5)),
    "name in the first row": ("name;lat;lon;acres", "{first};{y};{x};{acres}", range(4)),
    "out of order": ("name;vertex;lat;lon", "{name};{n};{y};{x}", [0, 2, 1, 3]),
    "points with names": ("name;field;wkt", "P{serial};{name};POINT ({x} {y})", range(4)),
}


@pytest.mark.parametrize(("header", "row", "order"), CORNER_TABLES.values(), ids=CORNER_TABLES)
def test_a_row_for_each_corner(read, header, row, order):
    lines = [header]
    for name, land in NAMED.items():
        for n in order:
            x, y = corners(land)[n]
            once = {"first": name * (n == 0), "acres": "18.9" * (n == 0)}
            lines.append(row.format(name=name, n=n, serial=len(lines), x=x, y=y, **once))

    report = read("\n".join(lines))

    assert (facts(report), report.skipped) == (TWO, [])
    assert "corners" in report.warnings[0]


def test_corners_with_no_name_are_joined_if_they_enclose_their_area(read):
    lands = plot(0), plot(1, 0.5), plot(2)
    rows = [
        f"{y};{x};{ha}"
        for land, ha in zip(lands, (7.6, 1.9, 7.6), strict=True)
        for x, y in corners(land)
    ]
    alike = [f"{y};{x};30" for x, y in corners(plot())[:4]]

    joined, apart = (read("\n".join(["lat;lon;ha", *table])) for table in (rows, alike))

    assert [field.area_ha for field in joined.fields] == [hectares(n) for n in (1, 0.25, 1)]
    assert "corners" in joined.warnings[0]
    assert [field.area_ha for field in apart.fields] == [30] * 4


def test_one_bad_corner_costs_its_field_and_makes_no_others(read):
    lands = NAMED | {"Bad": plot(2)}
    rows = [f"{name};{y:E};{x};7.6" for name, land in lands.items() for x, y in corners(land)]
    rows[1], rows[-2] = rows[1].replace("Aue", "\u00a0Aue\u200b"), "Bad;n/a;9;7.6"

    report = read("\n".join(["name;lat;lon;ha", *rows]))

    assert facts(report) == TWO and "no boundary" in report.skipped[0].reason


def test_corners_on_a_grid_with_a_hole(read):
    rings = [*corners(on_grid(plot())), *corners(on_grid(plot(0, 0.5)))]
    table = "name;x;y\n" + "\n".join(f"A;{x:.2f};{y:.2f}" for x, y in rings)

    assert areas(read(table, crs="25832")) == [("A", hectares(0.75))]


@pytest.mark.parametrize(("sizes", "spread"), [((3, 4, 5), 0.002), ((3, 3, 3), 0.02)])
def test_fields_that_only_share_a_name_are_no_corners(read, sizes, spread):
    places = [(52, 9), (52 + spread, 9), (52, 9 + spread)]
    rows = (f"Meadow,{y},{x},{ha}" for (y, x), ha in zip(places, sizes, strict=True))

    assert areas(read("\n".join(["name,lat,lon,ha", *rows]))) == [("Meadow", ha) for ha in sizes]


def test_of_one_field_twice_the_later_season_is_read_and_keeps_its_id(read):
    content = [
        feature(translate(plot(), 1e-5), name="Aue", field_id="7", Jahr=2027, crop="Rye"),
        feature(plot(), name="Aue", field_id="7", Jahr=2026, crop="Oats"),
        feature(plot(1), name="Aue", field_id="8", Jahr=2026),
    ]

    report = read(content)

    assert [(f.crop, f.external_id) for f in report.fields] == [("Rye", "7"), (None, "8")]
    assert "overlaps feature 1" in report.skipped[0].reason
    assert len(read(content, pieces="separate").fields) == 3


def test_one_piece_of_land_under_two_names_is_pointed_out(read):
    report = read(
        [feature(plot(), name="Drawn"), feature(translate(plot(0, 0.99), 1e-4), name="Driven")]
    )

    assert "overlaps" in report.warnings[0] and '"Driven" in "Drawn"' in report.warnings[0]


def test_the_outline_of_a_farm_is_left_out_but_a_field_with_ponds_is_not(read):
    lands = [plot(0), plot(1), plot(2)]
    fields = [feature(land, name=f"F{n}") for n, land in enumerate(lands)]
    ponds = [feature(translate(plot(0, 0.1), n / 1000), name=f"Pond {n}") for n in (-1, 0, 1)]

    report = read([feature(shapely.union_all(lands).envelope, name="Estate"), *fields])

    assert [field.name for field in report.fields] == ["F0", "F1", "F2"]
    assert [skipped.record for skipped in report.skipped] == ["feature 1 (Estate)"]
    assert len(read(fields + ponds).fields) == 6


def test_a_crop_zone_counts_only_if_its_field_has_no_boundary(read):
    def partfield(key, land, parent=""):
        boundary = iso_polygon(iso_ring(1, land)) if land else ""
        return f'<PFD A="{key}" C="{key}" I="{parent}">{boundary}</PFD>'

    zones = partfield("Zone", plot(0, 0.5), "Aue"), partfield("Berg", plot(1), "Bare")

    report = read(task_data(partfield("Aue", plot()), *zones, partfield("Bare", None)))

    assert facts(report) == TWO and "crop zone" in report.skipped[0].reason


def test_a_field_access_is_the_gate_and_a_home_base_is_nothing(read):
    home, access = '<PNT A="11" C="52.3" D="9.3"/>', '<PNT A="3" C="52.0001" D="9.0"/>'
    contents = [iso_polygon(iso_ring(1, plot())) + home + access, home + access, home]

    report = read(
        task_data(*(f'<PFD C="F{n}" D="25000">{c}</PFD>' for n, c in enumerate(contents)))
    )

    assert facts(report) == [("F0", 52.0001, 9, hectares(1)), ("F1", 52.0001, 9, 2.5)]
    assert "no position" in report.skipped[0].reason


@pytest.mark.parametrize(
    ("headings", "cells", "area_ha"),
    [
        ("ha;a;ca", "2;05;07", 2.0507),
        ("Fläche ha;Fläche ar;Fläche m²", "0;45;", 0.45),
        ("Hectares;Ares;Centiares", "0;45;3", 0.4503),
        ("ha;ar", "3;7", 3.07),
        ("ha;a;ca", "3.0;7.0;1.0", 3.0701),
        ("ha;a", "3;7,25", 3.0725),
        ("Contenance;;\n;;;ha;a;ca", "1;2;3", 1.0203),
        ("Surface", "12 ha 04 a 56 ca", 12.0456),
        ("Surface (ha)", "34a 56ca", 0.3456),
        ("Contenance (ha.a.ca)", "3.25.40", 3.254),
        ("Surface", "0 05 10", 0.051),
        ("ha;ar", "12;1200", 12),
        ("ha;ar", "0,5;50", 0.5),
    ],
)
def test_an_area_in_hectares_ares_and_centiares(read, headings, cells, area_ha):
    assert areas(read(f"name;lat;lon;{headings}\nA;48;2;{cells}")) == [("A", approx(area_ha))]


def test_an_area_that_a_spreadsheet_took_for_a_date_is_not_read_in_ares(read):
    report = read("name;lat;lon;ha\nA;48;2;3,5\nB;48,1;2;12.04.27")

    assert areas(report) == [("A", 3.5)] and "12.04.27" in report.skipped[0].reason


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:25832"])
def test_a_hole_may_touch_the_edge(read, tmp_path, crs):
    hole = shapely.Polygon([(9.002, 52), (9.003, 52.00125), (9.001, 52.00125)])
    half = shapely.box(9.01, 52, 9.012, 52.0025)
    lands = [shapely.MultiPolygon([plot(0), hole]), shapely.MultiPolygon([plot(1), half])]

    report = read(write_layer(tmp_path / "f.gpkg", lands, {}, crs=crs))

    assert [field.area_ha for field in report.fields] == [hectares(7 / 8), hectares(1)]


def test_a_collapsed_part_costs_only_itself(read):
    sliver = shapely.Polygon([(9, 52), (9.001, 52), (9, 52), (9, 52)])
    content = kml(placemark("Aue", kml_polygon(sliver) + kml_polygon(plot())))

    assert facts(read(content)) == TWO[:1]
    assert facts(read(feature(shapely.MultiPolygon([sliver, plot()]), name="Aue"))) == TWO[:1]


@pytest.mark.parametrize("heading", ["code", "ID", "kod"])
def test_a_code_that_repeats_names_no_field(read, heading):
    content = [feature(plot(n), **{heading: code}) for n, code in enumerate([115, 115, 411])]

    assert [field.name for field in read(content).fields] == ["Field 1", "Field 2", "Field 3"]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("NUTZUNG", "NUTZ_BEZ"),
        ("NC", "Nutzung"),
        ("GEWASCODE", "GWS_GEWAS"),
        ("GEWAS", "GEWASOMSCH"),
        ("CODE_CULTU", "LIB_CULTU"),
        ("SNAR_CODE", "SNAR_BEZEI"),
        ("KASVIKOODI", "KASVIKOODI_SELITE_FI"),
        ("crop_code", "Crop description"),
    ],
)
def test_a_portal_s_crop_is_read_in_words(read, code, words):
    values = {code: "115", words: "Wheat", "Previous crop": "Rape"}

    [field] = read(feature(plot(), **values)).fields

    assert (field.name, field.crop) == ("Field 1", "Wheat")


def test_nested_properties(read):
    nested = {"soil": {"id": 4}, "farm": {"name": "Hill"}, "season": {"crop": {"name": "Rye"}}}
    content = feature(plot(), data={"field": {"name": "Aue"}, "tag": "T"}, **nested)

    [field] = read(content).fields

    assert (field.name, field.customer, field.crop, field.external_id) == (
        "Aue",
        "Hill",
        "Rye",
        None,
    )
    assert read(content, name_column="data.tag").fields[0].name == "T"
    assert read(feature(plot(), crops=[{"name": "Rye"}])).fields[0].crop == "Rye"


def test_the_name_of_a_farm_in_xml_is_its_fields_customer(read):
    [field] = read(f'<Betrieb Name="Hof"><Schlag Nr="7" at="{plot().wkt}"/></Betrieb>').fields

    assert (field.name, field.customer) == ("7", "Hof")


def test_a_file_for_each_field_whatever_they_are_called(read, tmp_path):
    names = ["Mill", "Track Field", "Section 12", "Headland"]
    others = {"Mill headland": plot(0, 0.9), "Obstacles": plot(9)}
    members = {}
    for name, land in ({name: plot(n) for n, name in enumerate(names)} | others).items():
        members |= shapefile(tmp_path, [land], {"Id": ["0"]}, stem=name)

    assert facts(read(zipped(members))) == [plot_facts(name, n) for n, name in enumerate(names)]


def test_a_datum_that_is_not_known_is_pointed_out(read, tmp_path):
    parts = shapefile(tmp_path, [plot()], {"name": ["A"]}, crs="EPSG:31467")
    own = CRS("+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel").to_wkt("WKT1_ESRI")

    assert read(zipped(parts)).warnings == []
    assert "datum" in read(zipped(parts | {"fields.prj": own})).warnings[0]
    assert facts(read(zipped(parts | {"fields.prj": own}), crs="31467")) == [plot_facts("A")]


def test_closed_lines_are_boundaries_but_laps_and_tracks_are_not(read):
    walked = shapely.LineString([*corners(plot(1))[:-1], (9.01397, 52)])
    to_and_fro = [(9.03 + n // 2 / 1e4, 52 + (n + 1) // 2 % 2 / 500) for n in range(40)]
    lines = {
        "Berg": walked,
        "Lap": shapely.LineString(corners(plot(0, 0.9))),
        "Open": shapely.LineString(corners(plot(2))[:-1]),
        "Worked": shapely.LineString([*to_and_fro, to_and_fro[0]]),
    }

    report = read([feature(plot(), name="Aue"), *(feature(x, name=n) for n, x in lines.items())])

    assert facts(report) == TWO and "closed line" in report.warnings[0]
    assert all("line" in skipped.reason for skipped in report.skipped)


SPELLINGS = {
    "wkb": lambda land: land.wkb_hex,
    "wkb of postgres": lambda land: "\\x" + shapely.force_3d(land).wkb.hex(),
    "big-endian ewkb": lambda land: shapely.to_wkb(
        shapely.set_srid(on_grid(land), 25832), hex=True, byte_order=0, include_srid=True
    ),
    "geojson": lambda land: json.dumps({"bbox": land.bounds} | land.__geo_interface__),
    "feature": lambda land: json.dumps(feature(land)),
    "coordinates": lambda land: json.dumps([corners(land)]),
    "python": lambda land: str(json.loads(shapely.to_geojson(land))),
    "lat and lng": lambda land: json.dumps([{"lat": y, "lng": x} for x, y in corners(land)]),
    "paths": lambda land: json.dumps(
        [[{"Longitude": str(x), "Latitude": str(y)} for x, y in corners(land)]]
    ),
    "esri": lambda land: json.dumps({"rings": [corners(land)]}),
    "closed line": lambda land: shapely.LineString(corners(land)).wkt,
}


@pytest.mark.parametrize("spelt", SPELLINGS.values(), ids=SPELLINGS)
def test_a_boundary_in_a_cell(read, spelt):
    rows = (f"{name}\t{land.centroid.wkb_hex}\t{spelt(land)}" for name, land in NAMED.items())

    assert facts(read("\n".join(["name\tmiddle\tshape", *rows]))) == TWO


def xml(item):
    return f"<farm><name>Hill</name>{''.join(item(*pair) for pair in NAMED.items())}</farm>"


def objects(item):
    return [{"Name": name} | item(land) for name, land in NAMED.items()]


DOCUMENTS = {
    "xml": xml(lambda name, land: f"<plot><name>{name}</name><at>\n {land.wkt}</at></plot>"),
    "xml attributes": xml(lambda name, land: f'<plot name="{name}" at="{land.wkt}"/>'),
    "wkt": {"Farms": [{"Name": "Hill"}], "Fields": objects(lambda land: {"Geography": land.wkt})},
    "named farm": xml(lambda name, land: f'<plot Name="{name}" at="{land.wkt}"/>').replace(
        "<farm>", '<farm name="Hill">'
    ),
    "wkt as geometry": objects(lambda land: {"geometry": land.wkt}),
    "deep": {"data": {"fields": objects(lambda land: {"edge": {"json": land.__geo_interface__}})}},
    "corners": objects(lambda land: {"path": [{"lat": y, "lng": x} for x, y in corners(land)]}),
    "within a farm": {"wkt": plot(0, 9).wkt, "fields": objects(lambda land: {"wkt": land.wkt})},
}


@pytest.mark.parametrize("content", DOCUMENTS.values(), ids=DOCUMENTS)
def test_boundaries_in_a_document(read, content):
    assert facts(read(content)) == TWO


@pytest.mark.parametrize(
    ("system", "code"),
    [({"wkid": 102100}, 3857), ({"wkid": 25832}, 25832), ({"wkt": CRS(25832).to_wkt()}, 25832)],
)
def test_esri_json_with_parts_and_holes(read, system, code):
    rings = [corners(on_grid(land, code)) for land in (plot(0), plot(1), plot(1, 0.5))]
    features = [{"attributes": {"NAME": "Aue"}, "geometry": {"rings": rings}}]

    report = read({"spatialReference": system, "features": features})

    assert (areas(report), report.warnings) == ([("Aue", hectares(1.75))], [])


def test_a_file_geodatabase_zipped_or_as_a_folder(read, tmp_path):
    folder = tmp_path / "farm.gdb"
    options = {"driver": "OpenFileGDB", "geometry_type": "MultiPolygon"}
    lands = [shapely.MultiPolygon([land]) for land in NAMED.values()]
    write_layer(folder, lands, {"name": [*NAMED]}, "EPSG:25832", **options)
    content = zipped(
        {f"Export/farm.gdb/{part.name}": part.read_bytes() for part in folder.iterdir()}
    )

    assert (facts(read(content)), read(content).warnings) == (TWO, [])
    assert facts(sandboxed(read_fields, uploads_from([folder]), ImportOptions())) == TWO


def test_geoparquet_is_refused_with_the_way_to_convert_it(refusal):
    assert "GeoParquet. Open it in QGIS" in refusal(b"PAR1\x15\x04\x15PAR1").message


def test_any_column_can_be_chosen(read, refusal):
    table = "Plan 2027\nWas;Wer;Hoch;Quer;Wieviel (ac);Bezeichnung;Kunde\nAue;Berg;52;9;10;Rye;4711"
    chosen = ["name=was", "lat=Hoch", "lon=Quer", "area_ha=Wieviel (ac)", "crop=Bezeichnung"]

    assert "Quer" in refusal(table).headings
    [field] = read(table, column=[*chosen, "customer=Wer"]).fields
    assert (field.name, field.lat, field.lon, field.area_ha) == ("Aue", 52, 9, approx(4.046856))
    assert (field.customer, field.crop) == ("Berg", "Rye")
    assert read(table, column=[*chosen, "customer="]).fields[0].customer is None
    assert refusal("Was;Hoch;Quer\nAue;52;9").headings == ["Was", "Hoch", "Quer"]
    misspelt = refusal(feature(plot(), Frucht="Rye"), column=["crop=Furcht"])
    assert [choice.value for choice in misspelt.choices] == ["crop=Frucht"]
