"""Kernels share these arrays.

Districts and schedules are one model: n fields are shared out to m routes, each with a vehicle
(a machine or a district). Nodes 0..n-1 are the fields. Node n + r is the base of route r: a route
leaves it from where the vehicle stands and enters it at the vehicle's depot, so it is a cycle.
A tour, (n + m,) uint32, holds each node's successor and is all that is stored of an antibody.
A district is a machine of infinite speed whose rate is its capacity: its "hours" are its load.

A machine's duty hours leave out its hours off. Routes are timed in them, so that durations simply
add up. Measures and the search parameters are in clock hours.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Record = Any  # one element of a structured array; kernels read its columns as attributes

# A score has these columns. DEVIATION is the spread of a schedule or the imbalance of districts.
# TRAVEL is the sum of LEGS, commutes, and the kilometres that changeovers and STANDING count for.
TRAVEL, FINISH, DEVIATION, MOVED, LATE, STANDING, LEGS = range(7)
OBJECTIVES, MEASURES = 5, 7

# A field's eligibility for a route is one of these.
FREE, REASSIGNED, BARRED = range(3)

NOWHERE = 2**32 - 1  # the route of a field that has been removed
ANY = -1  # the crop or customer of a machine whose first field needs no changeover


def _record(**columns: str) -> np.dtype[np.void]:
    return np.dtype(list(columns.items()), align=True)


SITE = _record(
    work="f8",
    at_stake="f8",  # the work that it counts for while it stands
    setup="f8",  # hours
    ready="f8",  # clock hour
    due="f8",  # clock hour
    depot_km="f8",  # km to the nearest depot
    district="i8",  # -1 for none
    current_route="i4",  # in the plan in force, or -1
    rank="i4",  # orders the fields of one route in that plan
    crop="i4",  # a number for each value; at a base, what the machine is set up for, or ANY
    customer="i4",
)
TIME_WINDOW = _record(ready="f8", due="f8")  # duty hours
PAUSE = _record(begins="f8", ends="f8", duty="f8")  # clock hours, and the duty hour of both
VEHICLE = _record(
    speed="f8",
    rate="f8",
    per_km="f8",  # hours
    per_work="f8",  # hours
    free="f8",  # duty hour
    free_by_clock="f8",
    calendar="i8",  # its row of the time windows
    first_pause="i8",
    stop_pause="i8",  # one past its last
    working_in="i8",  # the field where it is set up already, or -1
)
LINK = _record(
    next="u4",
    prev="u4",
    route="u4",
    moved="?",  # the field counts as moved
    leg="f8",  # km to the next node
)
ROUTE = _record(
    km="f8",  # with commutes, and what changeovers count for
    hours="f8",  # the duty hour at which it is back at the depot
    cap="f8",  # the search parameters' cap, as a duty hour
    late="f8",  # hours
    standing="f8",  # work times hours
    weight="f8",  # on the penalty of its hours past the cap
    coverage="f8",  # the share of its fields in this round's window
    frozen="?",  # another thread has it
    stale="?",  # it has gained or lost a field since it was laid out
    size="i8",  # fields
    moved="i8",  # fields
)
TIMING = _record(
    arrives="f8",  # duty hour
    leaves="f8",  # duty hour
    late="f8",  # clock hours
    standing="f8",  # work times clock hours
    exposed="f8",  # the work from here to the next wait, which any delay leaves standing
    wait="f8",  # hours spent waiting for ripe fields, here and later
    slack="f8",  # hours of delay that add no lateness, and leave only `exposed` standing
)
PREFIX = _record(
    position="i8",  # in the route, from 1; the other columns are sums up to and with this field
    km="f8",
    back_km="f8",  # the same legs, driven the other way
    work="f8",
    setup="f8",
    changeover_h="f8",
    changeover_km="f8",
)
REMOVAL = _record(
    field="u4",
    after="u4",
    moved="?",  # as it was in its link
    key="f8",  # orders the fields for insertion
)
PRICE = _record(after="i8", cost="f8", hours="f8")  # of a field's insertion or removal
EJECTION = _record(
    field="i8",  # leaves its route; -1 in an empty cell
    parent="i8",  # the column, in the row above, of the field that this route takes
    after="i8",  # the node that that field will follow
    first="i8",  # the field that began the chain
    routes="i8",  # a bit for each route on the chain but the first
    cost="f8",  # of the chain so far
    is_tabu="?",
)
PARAMS = _record(
    cap="f8",  # the clock hour by which every route should end
    cap_penalty="f8",  # km for each hour past it
    deviation_cap="f8",
    deviation_penalty="f8",  # km for each unit past it; 0 if a schedule's spread is ignored
    move_penalty="f8",  # km for each moved field
    late_penalty="f8",  # km for each hour late
    temperature="f8",  # km
    cooling="f8",  # factor on the temperature, each round
    penalty_increase="f8",  # factor on the penalty of a cap, each round that breaks it
    penalty_decrease="f8",  # and each round that keeps it
    min_penalty="f8",
    max_penalty="f8",
    weight_gain="f8",  # factor on a route's weight, each round that it ends past the cap
    heavy_routes="f8",  # if more routes than this are past the cap, they share the gain
    tighten="f8",  # if positive, the cap follows the finish, staying this share below it
    level="f8",  # but no higher than this share of the way from the routes' mean to the finish
    window="i8",  # fields
    window_start="i8",  # the first of them
    drift="i8",  # fields, each round
    focus="i8",  # the most draws in search of a field whose route is past the cap
    reach="f8",  # km within which a field is always tried beside its neighbours
    route_ends="i8",  # how many routes a field is tried at the ends of
    ends_after="i8",  # the route before the first of them; if negative, drawn for each field
)


class Instance(NamedTuple):
    """An instance is a problem as arrays. It is never written to, so threads share it."""

    sites: Array  # (n + m,) SITE
    vehicles: Array  # (m,) VEHICLE
    km: Array  # (n + m, n + m) float64, from row to column
    near: Array  # (n, k) uint32: each field's nearest fields, nearest first
    eligibility: Array  # (n, m) uint8: FREE, REASSIGNED or BARRED
    windows: Array  # (calendars, n) TIME_WINDOW; like hours off make one calendar
    pauses: Array  # PAUSE: the hours off, calendar by calendar
    commutes: Array  # (n, m) float64: a field's km of nightly returns; empty if there are none
    changeover_h: tuple[float, float]  # for a change of crop, and of customer
    changeover_km: tuple[float, float]
    fields: int  # n
    districting: bool
    # `anneal` replaces the last six by constants.
    has_windows: bool  # some field has a ready or a due hour, or standing work has a cost
    has_changeovers: bool
    has_commutes: bool
    has_pauses: bool
    keeps_order: bool  # a field that leaves the order in force counts as moved
    standing_km: float  # for each unit of work and hour


class Scratch(NamedTuple):
    """Measuring a plan needs this space."""

    district_ends: Array  # (districts,) float64: each one's last hour or, when districting, load
    tails: Array  # (n,) int64, for the longest increasing subsequence of a route
    depths: Array  # (n,) int64: the length of the longest one that ends with each field


class Plan(NamedTuple):
    """A plan is an antibody that is being worked on."""

    links: Array  # (n + m,) LINK
    routes: Array  # (m,) ROUTE
    timings: Array  # (n + m,) TIMING, kept only if there are time windows
    scratch: Scratch


class Layout(NamedTuple):
    """A layout is a plan by position, with prefix sums that estimate a move in constant time."""

    order: Array  # (m, n + 2) uint32: each route's base, fields, and base again
    prefixes: Array  # (n + m,) PREFIX
    drafts: Array  # (2, n + 2) uint32: the routes that a move would make, in the same form


class Chains(NamedTuple):
    """The search for ejection chains needs this space."""

    ejections: Array  # (DEPTH, BEAM) EJECTION: a row for each length of chain
    places: Array  # (m,) PRICE: the cheapest place on each route for one field
    removals: Array  # (n,) PRICE
    tenures: Array  # (n,) int64: the iterations for which each field is still tabu


class Archive(NamedTuple):
    """An archive holds antibodies of which none dominates another."""

    scores: Array  # (capacity, MEASURES) float64
    tours: Array  # (capacity, n + m) uint32
    margins: Array  # (MEASURES,) float64: what counts as equal; infinite where no objective
    size: Array  # (1,) int64
    hints: Array  # (2,) int64: the rows, here and in the dominant population, that last won


class Evaluation(NamedTuple):
    """An evaluation holds a plan's measures, and its cost under the search parameters."""

    travel: float
    finish: float
    deviation: float  # infinite for a schedule whose parameters ignore the spread
    moved: float
    late: float
    cost: float  # km
