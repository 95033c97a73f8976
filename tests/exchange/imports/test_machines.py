import pytest
from pytest import approx

from app.core import units
from app.core.errors import InvalidInput
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.machines import example_row, read_machines
from app.exchange.imports.options import ImportOptions
from app.farm.presets import PRESETS

ESTIMATE = PRESETS["combine"]


def read(table, **options):
    return read_machines(
        [Upload("fleet.csv", table.encode())], ImportOptions(**options), {1: "Yard"}
    )


@pytest.mark.parametrize(
    ("headings", "cells", "attribute", "value"),
    [
        ("Rate;Output (ha/h)", "12;3", "rate_ha_h", 3),
        ("Capacity;Acres per hour", "9;10", "rate_ha_h", 4.046856),
        ("Rate (£);kind", "15;combine", "rate_ha_h", ESTIMATE.rate_ha_h),
        ("Leistung", "340", "rate_ha_h", ESTIMATE.rate_ha_h),
        ("Leistung", "3,4", "rate_ha_h", 3.4),
        ("Rate", "30 ha/h", "rate_ha_h", 30),
        ("ha per day (10 h)", "28", "rate_ha_h", 2.8),
        ("Tagesleistung ha/7,5h", "30", "rate_ha_h", 4),
        ("Capacity (ha/day);kind", "18;combine", "rate_ha_h", ESTIMATE.rate_ha_h),
        ("Rate", "$18.00", "rate_ha_h", ESTIMATE.rate_ha_h),
        ("Arbeitszeit (h/ha)", "0,5", "rate_ha_h", 2),
        ("Vitesse de travail (km/h);Vitesse (km/h)", "6;30", "speed_kmh", 30),
        ("Speed;Road speed", "6;30", "speed_kmh", 30),
        ("Werksnelheid km/h;kind", "6;combine", "speed_kmh", ESTIMATE.speed_kmh),
        ("Mowing speed;kind", "9;combine", "speed_kmh", ESTIMATE.speed_kmh),
        ("Dreschgeschwindigkeit;Geschwindigkeit", "5;30", "speed_kmh", 30),
        ("Vitesse de chantier;Vitesse", "7;30", "speed_kmh", 30),
        ("Drum speed (rpm);Speed between fields", "90;30", "speed_kmh", 30),
        ("Straßengeschwindigkeit", "30", "speed_kmh", 30),
        ("Verbrauch l/100km", "45", "fuel_l_km", 0.45),
        ("Litres per 100 miles", "160,9344", "fuel_l_km", 1),
        ("Fuel (km/l)", "2", "fuel_l_km", 0.5),
        ("Road fuel (l/km)", "45 l/100 km", "fuel_l_km", 0.45),
        ("Aufwandmenge l/ha;Verbrauch l/ha", "200;2", "fuel_l_ha", 2),
        ("Transportbreite (m);Arbeitsbreite (m)", "3;7,5", "width_m", 7.5),
        ("Header width (ft)", "30", "width_m", 9.144),
        ("Width (foot)", "30", "width_m", 9.144),
        ("Width (yards)", "10", "width_m", 9.144),
        ("Largeur de travail", "600 cm", "width_m", 6),
    ],
)
def test_a_number_is_read_as_what_it_is(headings, cells, attribute, value):
    [machine] = read(f"name;{headings}\nA;{cells}").machines

    assert getattr(machine, attribute) == approx(value)


def test_a_day_s_work_is_no_rate_without_its_hours():
    with pytest.raises(InvalidInput, match="is for a day"):
        read("name,kind,ha/day\nA,combine,18", column=["rate_ha_h=ha/day"])


def test_the_farm_s_units_hold_only_where_a_heading_names_none():
    with units.using(units.Units("ac", "mi", "US gal", "ft")):
        named = read("name,Speed (kilometres per hour),Breite in Meter\nA,30,6")
        bare = read("name,Speed,Width\nA,10,30\nB,10,30")

    assert (named.machines[0].speed_kmh, named.machines[0].width_m) == (30, 6)
    assert (bare.machines[0].speed_kmh, bare.machines[0].width_m) == approx((16.09344, 9.144))
    assert len(named.warnings) == 1 and len(bare.warnings) == 3 and "mph" in bare.warnings[0]


def test_any_kind_is_kept():
    assert read("name,kind,ha/h\nA,Beet lifter,1.5").machines[0].kind == "Beet lifter"


def test_a_rate_with_no_unit_is_pointed_out_and_can_be_chosen():
    assert '"Rate" has no unit, and was read' in read("name,Rate\nA,3").warnings[0]
    assert "was not read" in read("name,Rate\nA,30").warnings[0]
    assert read("name,Rate\nA,30", column=["rate_ha_h=Rate"]).machines[0].rate_ha_h == 30


def test_a_table_with_no_column_of_names_is_told_so_and_one_can_be_chosen():
    table = "Rufzeichen,Type,ha/h\nRed,combine,3"

    with pytest.raises(InvalidInput, match="names of the machines"):
        read(table)
    assert read(table, column=["name=Rufzeichen"]).machines[0].name == "Red"


@pytest.mark.parametrize(
    ("heading", "attribute", "value"),
    [
        ("Work rate", "rate_ha_h", 4.046856),
        ("rate_ha_h", "rate_ha_h", 10),
        ("Speed", "speed_kmh", 16.09344),
        ("speed_kmh", "speed_kmh", 10),
        ("Width", "width_m", 3.048),
        ("Width in metres", "width_m", 10),
        ("Gallons per acre", "fuel_l_ha", 112.3363),
        ("US gal/ac", "fuel_l_ha", 93.5396),
        ("Litres per acre", "fuel_l_ha", 24.71054),
        ("mpg", "fuel_l_km", 0.282481),
        ("Miles per US gallon", "fuel_l_km", 0.235215),
    ],
)
def test_a_unit_that_the_heading_leaves_out_is_the_farms(heading, attribute, value):
    with units.using(units.Units("ac", "mi", "imp gal", "ft")):
        [machine] = read(f"name;{heading}\nA;10").machines

    assert getattr(machine, attribute) == approx(value, rel=1e-5)


@pytest.mark.parametrize("own", [units.Units("ac", "mi", "US gal"), units.Units("mu", "km", "L")])
def test_the_template_names_its_units(own):
    with units.using(own):
        row = example_row() | {"depot": "Yard"}
    report = read(f"{','.join(row)}\n{','.join(row.values())}")
    [machine] = report.machines

    assert "rate_ha_h" not in row
    assert [getattr(machine, name) for name in ESTIMATE._fields] == approx(ESTIMATE, rel=0.005)
    assert report.warnings == []
