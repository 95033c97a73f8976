"""An import asks about what the file leaves open, and the user answers with options."""

from collections.abc import Sequence
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from app.core.errors import InvalidInput
from app.core.inputs import Input
from app.exchange.imports.records import Unreadable
from app.farm.presets import Preset

Kind = Literal["fields", "depots", "machines"]
AreaUnit = Literal["ha", "acre", "m2", "mu"]
DateOrder = Literal["dmy", "mdy"]
Axes = Literal["keep", "swap"]
DecimalMark = Literal["point", "comma"]
Encoding = Literal[
    "cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1257", "cp850", "cp852", "cp866",
    "mac_roman", "gb18030", "cp932", "cp949", "cp950", "euc_jp", "iso8859_2", "koi8_r",
]  # fmt: skip
_PLACE = ("name", "lat", "lon")
# A column can be chosen for each of these values.
USES = {
    "fields": (*_PLACE, "area_ha", "external_id", "customer", "crop", "ready_on", "due_on"),
    "depots": _PLACE,
    "machines": ("name", "kind", "depot", *Preset._fields, "width_m"),
}
_FOR_MACHINES = {"layer", "encoding", "decimal_mark", "column"}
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
        description="`separate` takes every record for a field, also one that seems to be a hole, "
        "a part, a corner or a copy of another, or the farm's outline. Default: `join`.",
    )
    name_column: str | None = Field(default=None, description="The column that holds the names.")
    layer: list[str] = Field(
        default=[], description="The layers, folders or sheets to read. Default: the likeliest."
    )

    column: list[str] = Field(
        default=[],
        description="The column to read a value from, as `crop=HEADING`; `crop=` reads none.",
    )
    answer: list[Annotated[str, Field(pattern=r"^(same|new|keep|overwrite)(:\d+)?$")]] = Field(
        default=[], description="Answers all of the report's `questions`, or with `:ID` a field's."
    )
    retire: list[Annotated[str, Field(pattern=r"^(all|\d+)$")]] = Field(
        default=[], description="The id of an `absent` field to retire, or `all`."
    )

    @property
    def chosen(self) -> dict[str, str]:
        """The headings that the user chose are given by the name of their value."""
        pairs = (choice.partition("=") for choice in self.column)
        chosen = {use.strip(): heading.strip() for use, _, heading in pairs}
        return ({"name": self.name_column} if self.name_column else {}) | chosen

    @property
    def mark(self) -> str | None:
        return {"point": ".", "comma": ",", None: None}[self.decimal_mark]

    def require_useful_for(self, kind: Kind) -> None:
        for name, value in self:
            if value and kind != "fields" and name not in _APPLICABLE[kind]:
                raise InvalidInput(f"{name} is not an option for {kind}.", name)
        for choice in self.column:
            if "=" not in choice or choice.partition("=")[0].strip() not in USES[kind]:
                uses = ", ".join(USES[kind])
                raise InvalidInput(f"column must be VALUE=HEADING, for one of: {uses}.", "column")


class Choice(NamedTuple):
    value: str
    label: str
    point: tuple[float, float] | None = None  # The choice leads to this longitude and latitude.


class Question(Unreadable):
    """`input_name` is the import option that answers the question."""

    def __init__(self, message: str, input_name: str = "", choices: Sequence[Choice] = ()) -> None:
        super().__init__(message, input_name)
        self.choices = choices

    def asking_for(self, option: str) -> InvalidInput:
        """The question becomes a plain refusal. `option` is spelt as a flag or a parameter."""
        answers = "; ".join(f"{choice.value} ({choice.label})" for choice in self.choices)
        advice = f"Answer with {option}, such as: {answers}." if answers else f"Give {option}."
        return InvalidInput(f"{self.message} {advice}", self.input_name)
