import io
import math
import zipfile
from datetime import date
from itertools import combinations

from python_calamine import CalamineWorkbook

from app.exchange.exports.files import Table, csv_download
from app.exchange.exports.schedule import Schedule
from app.exchange.exports.sketch import sketch_of
from app.exchange.exports.workbook import workbook_download
from app.timeline.grid import Spot

NAMES = ["=1+1", "History", "a/b:[c]" * 9, "A/B:[C]" * 9, "'", "http://example.org", "{=1}"]


def test_any_name_stays_text_and_gives_a_sheet():
    rows = [{"machine": name, "machine_id": id} for id, name in enumerate(NAMES)]
    schedule = Schedule("Wheat", Table(["machine"], rows), dict(enumerate(NAMES)))

    content = workbook_download(schedule).content

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    assert [book.get_sheet_by_name(title).to_python()[1] for title in book.sheet_names[1:]] == [
        [name] for name in NAMES
    ]
    sheet = zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")
    assert b"<f" not in sheet and b"hyperlink" not in sheet


def test_only_numbers_get_decimal_commas_and_only_text_is_guarded():
    table = Table(["name", "lon"], [{"name": "-St. Anne", "lon": -1.5}], {"lon": 2})

    text = csv_download("f", table, "semicolon").content.decode()

    assert text == "\ufeffname;lon\r\n'-St. Anne;-1,50\r\n"


def test_a_sketch_has_north_up_and_a_true_scale():
    sketch = sketch_of(Spot(60, 10), [Spot(60.01, 10), Spot(60, 10.02)], [])

    (x, y), (north, east) = sketch.depot, sketch.stops
    per_km = sketch.scale_length / sketch.scale_km
    assert (north[0], east[1]) == (x, y)
    assert round((y - north[1]) / per_km, 2) == round((east[0] - x) / per_km, 2) == 1.11


def test_the_numbers_of_neighbouring_fields_do_not_hide_each_other():
    stops = [Spot(60.1, 10.1 + step / 10_000) for step in range(6)]

    numbers = sketch_of(Spot(60, 10), stops, []).numbers

    assert min(math.dist(*pair) for pair in combinations(numbers, 2)) > 12


def test_a_due_day_is_a_date_in_the_workbook():
    schedule = Schedule("Wheat", Table(["due_on"], [{"due_on": date(2027, 8, 1)}]), {})

    book = CalamineWorkbook.from_filelike(io.BytesIO(workbook_download(schedule).content))

    assert book.get_sheet_by_index(0).to_python()[1] == [date(2027, 8, 1)]
