"""These helpers make small field files in every format."""

import io
import zipfile

import numpy as np
import pyogrio.raw
import shapely
import xlsxwriter
from pyproj import Transformer
from pytest import approx

# A plot is 0.004° by 0.0025° at 52°N, or 274.7 m by 278.2 m.
PLOT_HA = 7.641
GML = 'xmlns:gml="http://www.opengis.net/gml"'


def plot(step=0, scale=1):
    """Each step lies a little farther east. The scale shrinks the plot about its middle."""
    lon, lat, across, up = 9.002 + step / 100, 52.00125, 0.002 * scale, 0.00125 * scale
    return shapely.box(lon - across, lat - up, lon + across, lat + up)


def plot_facts(name, step=0):
    return name, approx(52.00125, abs=5e-4), approx(9.002 + step / 100, abs=1e-4), hectares(1)


def hectares(plots):
    return approx(plots * PLOT_HA, rel=2e-3)


def facts(report):
    return [(field.name, field.lat, field.lon, field.area_ha) for field in report.fields]


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def write_layer(path, shapes, columns, crs="EPSG:4326", **options):
    move = Transformer.from_crs("EPSG:4326", crs, always_xy=True).transform
    moved = shapely.transform(np.array(shapes, dtype=object), move, interleaved=False)
    values = [np.array(cells, getattr(cells, "dtype", object)) for cells in columns.values()]
    options = {"geometry_type": "Unknown", "crs": crs, **options}
    pyogrio.raw.write(path, shapely.to_wkb(moved), values, list(columns), **options)
    return path.read_bytes() if path.is_file() else None


def shapefile(folder, shapes, columns, stem="fields", **options):
    """The result maps each part's file name to its content."""
    write_layer(folder / f"{stem}.shp", shapes, columns, **options)
    return {part.name: part.read_bytes() for part in sorted(folder.glob(f"{stem}.*"))}


def workbook(**sheets):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"default_date_format": "d/m/yy"}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, row)
    return stream.getvalue()


def kml_polygon(shell, *holes):
    def ring(side, land):
        corners = "\n".join(f"{x}, {y},0" for x, y in land.exterior.coords)
        return f"<{side}><LinearRing><coordinates>{corners}</coordinates></LinearRing></{side}>"

    inner = "".join(ring("innerBoundaryIs", hole) for hole in holes)
    return f"<Polygon>{ring('outerBoundaryIs', shell)}{inner}</Polygon>"


def placemark(name, content):
    return f"<Placemark><name>{name}</name>{content}</Placemark>"


def kml(*content):
    return (
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{"".join(content)}</Document></kml>'
    )


def gml_polygon(land, crs, stated=True):
    move = Transformer.from_crs("EPSG:4326", crs, always_xy=not crs.startswith("urn")).transform
    corners = (xy[::-1] if crs.startswith("urn") else xy for xy in land.exterior.coords)
    numbers = " ".join(str(number) for corner in corners for number in move(*corner))
    ring = f"<gml:LinearRing><gml:posList>{numbers}</gml:posList></gml:LinearRing>"
    system = f' srsName="{crs}"' * stated
    return f"<gml:Polygon {GML}{system}><gml:exterior>{ring}</gml:exterior></gml:Polygon>"


def collection(**polygons):
    members = "".join(
        f"<gml:featureMember><parcel><name>{name}</name><at>{polygon}</at></parcel>"
        "</gml:featureMember>"
        for name, polygon in polygons.items()
    )
    return f"<FeatureCollection {GML}>{members}</FeatureCollection>"


def iso_ring(kind, land, closed=True):
    corners = list(land.exterior.coords)[: None if closed else -1]
    points = "".join(f'<PNT A="2" C="{y:.9f}" D="{x:.9f}"/>' for x, y in corners)
    return f'<LSG A="{kind}">{points}</LSG>'


def iso_polygon(*rings, kind=1):
    return f'<PLN A="{kind}">{"".join(rings)}</PLN>'


def task_data(*content, version=4):
    return f'<ISO11783_TaskData VersionMajor="{version}">{"".join(content)}</ISO11783_TaskData>'


def boundaries(*rows, header="id,name"):
    return "\n".join([f"{header},wkt", *(f'{cells},"{land.wkt}"' for cells, land in rows)])
