"""These files ask for too much, or for something outside themselves."""

import io
import socket
import time
import tracemalloc
import zipfile

import numpy as np
import pyogrio
import pytest
import shapely
import xlsxwriter

from app.core.errors import InvalidInput
from app.exchange.imports import sandbox
from app.exchange.imports.fields.reading import read_fields
from app.exchange.imports.files.uploads import MAX_MEMBERS, Upload
from app.exchange.imports.formats.markup import MAX_TAGS
from app.exchange.imports.options import ImportOptions
from app.exchange.imports.sandbox import sandboxed
from tests.exchange.imports.samples import (
    collection,
    facts,
    gml_polygon,
    kml,
    placemark,
    plot,
    plot_facts,
    task_data,
    write_layer,
    zipped,
)


def read_confined(content):
    return sandboxed(read_fields, [Upload("upload", content)], ImportOptions())


def test_an_archive_is_refused_by_its_declared_size_before_it_is_unpacked(refusal):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("fields.csv", "name")
        archive.getinfo("fields.csv").file_size = 501 * 2**20

    assert "500 MB" in refusal(stream.getvalue()).message


def test_an_archive_that_understates_its_size_is_not_unpacked(refusal):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("fields.csv", bytes(30 * 2**20))
        archive.getinfo("fields.csv").file_size = 100

    tracemalloc.start()
    refused = refusal(stream.getvalue())
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()

    assert "damaged" in refused.message and peak < 2**20


def test_lines_and_tags_are_limited_even_if_they_hold_nothing(refusal):
    table = "name,lat,lon,ha\n" + "A,52,9,3\n" * 50 + "\n" * 1_100_000

    assert "1,100,000 lines" in refusal(table).message
    assert "5,000,000 tags" in refusal(kml("<a/>" * MAX_TAGS)).message


def test_a_scribble_is_skipped_and_not_repaired(read):
    scribble = shapely.Polygon(np.random.default_rng(1).random((5000, 2)) / 100 + [9, 52])

    report = read([scribble.__geo_interface__, plot().__geo_interface__])

    assert facts(report) == [plot_facts("Field 2")]
    assert "tangled" in report.skipped[0].reason


def test_nesting_and_the_number_of_files_are_limited(refusal):
    nested = b"name,lat,lon,ha\nA,52,9,3"
    for _ in range(4):
        nested = zipped({"inner": nested})

    assert "nested more than 3" in refusal(nested).message
    assert (
        "10,000 files"
        in refusal(zipped(dict.fromkeys(map(str, range(MAX_MEMBERS + 1)), ""))).message
    )
    assert "nested more than 100" in refusal(kml("<Folder>" * 50_000)).message
    assert "more than 50,000" in refusal(task_data("<PFD/>" * 50_001)).message


def test_a_small_workbook_that_needs_gigabytes_is_refused():
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "name")
        sheet.write("XFD1048576", "far away")

    with pytest.raises(InvalidInput, match=r"memory|damaged"):
        read_confined(stream.getvalue())


def test_memory_and_time_are_capped(monkeypatch):
    with pytest.raises(InvalidInput, match="memory"):
        sandboxed(bytearray, (sandbox.MAX_MEMORY_MB + 1) * 2**20)
    monkeypatch.setattr(sandbox, "MAX_SECONDS", 0.1)
    with pytest.raises(InvalidInput, match="took more than"):
        sandboxed(time.sleep, 600)


def test_gdal_has_only_the_drivers_that_are_needed():
    assert set(sandboxed(pyogrio.list_drivers)) == {"ESRI Shapefile", "GPKG", "GML", "OpenFileGDB"}


def test_no_other_file_is_read(refusal, tmp_path):
    other = tmp_path / "PFD00001.XML"
    other.write_text('<XFC><PFD C="Secret" D="9"><PNT C="52" D="9"/></PFD></XFC>')
    entity = f'<!DOCTYPE kml [<!ENTITY other SYSTEM "{other.as_uri()}">]>'
    virtual = f"<OGRVRTDataSource><SrcDataSource>{other}</SrcDataSource></OGRVRTDataSource>"

    assert "entities" in refusal(entity + kml(placemark("&other;", ""))).message
    assert (
        "not sent" in refusal(task_data('<XFR A="PFD00001"/>'), f"{tmp_path}/TASKDATA.XML").message
    )
    assert "another kind" in refusal(virtual, "fields.gml").message


def test_no_host_is_contacted(refusal, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/?SERVICE=WFS&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=ogr:f"
        gml = write_layer(tmp_path / "f.gml", [plot()], {"name": ["A"]}).decode()
        assert " f.xsd" in gml
        linked = f'<ogr:link xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="{url}#a"/>'
        gml = gml.replace(" f.xsd", f" {url}").replace("<ogr:name>", f"{linked}<ogr:name>")
        by_system = collection(A=gml_polygon(plot(), "EPSG:4326").replace("EPSG:4326", url))
        network_link = kml(f"<NetworkLink><Link><href>{url}</href></Link></NetworkLink>")

        assert facts(read_confined(gml.encode())) == [plot_facts("A")]
        assert facts(read_confined(by_system.encode())) == [plot_facts("A")]
        assert "not followed" in refusal(f'<!DOCTYPE kml SYSTEM "{url}">{network_link}').message

        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
