"""Options let the user tell an import what the file does not say."""

from typing import Literal

from pydantic import Field

from app.core.errors import InvalidInput
from app.core.inputs import Input

Kind = Literal["fields", "depots", "machines"]
AreaUnit = Literal["ha", "acre", "m2", "mu"]
DateOrder = Literal["dmy", "mdy"]
Axes = Literal["keep", "swap"]
DecimalMark = Literal["point", "comma"]
Encoding = Literal[
    "cp1250",
    "cp1251",
    "cp1252",
    "cp1253",
    "cp1254",
    "cp1257",
    "cp850",
    "cp852",
    "cp866",
    "mac_roman",
    "gb18030",
    "cp932",
    "cp949",
    "cp950",
    "euc_jp",
    "iso8859_2",
    "koi8_r",
]
_FOR_MACHINES = {"layer", "encoding", "decimal_mark"}
_APPLICABLE = {"machines": _FOR_MACHINES, "depots": _FOR_MACHINES | {"crs", "axes"}}


class ImportOptions(Input):
    """These options answer the questions that a file may leave open."""

    crs: str | None = Field(
        default=None, description="The file's coordinate system.", examples=["EPSG:27700"]
    )
    axes: Axes | None = Field(
        default=None,
        description="`swap` if latitude and longitude, or easting and northing, stand in each "
        "other's place; `keep` if they do not.",
    )
    area_unit: AreaUnit | None = Field(
        default=None, description="The unit of areas for which the file names none."
    )
    decimal_mark: DecimalMark | None = Field(
        default=None, description="The decimal mark of numbers such as `1,250`."
    )
    date_order: DateOrder | None = Field(
        default=None, description="Whether `03/04/2027` has the day or the month first."
    )
    encoding: Encoding | None = Field(
        default=None, description="The code page of text that is not Unicode. Default: a guess."
    )
    pieces: Literal["join", "separate"] | None = Field(
        default=None,
        description="Whether a boundary with no name or id of its own is joined to its field, as a "
        "hole or a further part. Default: `join`.",
    )
    name_column: str | None = Field(default=None, description="The column that holds the names.")
    layer: list[str] = Field(
        default=[], description="The layers, folders or sheets to read. Default: the likeliest."
    )

    @property
    def mark(self) -> str | None:
        return {"point": ".", "comma": ",", None: None}[self.decimal_mark]

    def require_useful_for(self, kind: Kind) -> None:
        for name, value in self:
            if value and kind != "fields" and name not in _APPLICABLE[kind]:
                raise InvalidInput(f"{name} is not an option for {kind}.", name)
