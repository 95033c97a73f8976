"""Search parameters direct a clone and keep it on course."""

import itertools

import numpy as np
import pytest

from benchmarks.optimizer.cases import Farm
from optimizer import parse_problem
from optimizer.kernels.state import FINISH, MEASURES, TRAVEL
from optimizer.model import Model
from optimizer.population import Population
from optimizer.tuned import construction, directions, parameters
from optimizer.tuned.clone import Clone
from optimizer.tuned.directions import Direction, Stage


def model_of(farm):
    return Model(parse_problem(farm.schedule_problem()))


def test_a_cap_that_no_route_can_keep_does_not_wreck_the_plan():
    model = model_of(Farm(400, 20))
    clone = Clone(Population(model, by_crowding_alone=False), np.random.default_rng(0))
    construction.construct(clone)
    before = model.score(clone.tour)
    stage, leg = Stage(Direction(0.01), directions.COOL, 1), before[TRAVEL] / model.n / 2
    clone.params = parameters.new_params(model, stage.direction, leg, earliest=0.9 * before[FINISH])
    parameters.set_cooling(model, clone.params, stage, leg, most=300, threads=1)
    clone.params["cooling"] = 0.99
    clone.anneal(300)
    assert model.score(clone.tour)[TRAVEL] < before[TRAVEL]
    assert clone.plan.routes["weight"].max() < 10


def test_a_cap_is_soft_while_a_clone_is_hot_and_firm_before_it_is_cold():
    model, stage = model_of(Farm(100, 4)), Stage(Direction(0.03), directions.HOT, 1)
    params = parameters.new_params(model, stage.direction, leg=1.0, earliest=100.0)
    cooling = parameters.set_cooling(model, params, stage, leg=1.0, most=500, threads=1)
    firm, met = (params["max_penalty"], params["weight_gain"]), []
    for rounds_left in range(500, 0, -50):
        parameters.cool(params, cooling, 50, rounds_left)
        met.append((params["max_penalty"], params["weight_gain"]))
        params["temperature"] *= params["cooling"] ** 50
    assert met == sorted(met)
    assert met[0][0] < firm[0] / 2
    assert met[-1] == firm
    assert params["temperature"] == pytest.approx(cooling.last_temperature)


def test_a_life_of_one_generation_has_a_firm_cap():
    model, stage = model_of(Farm(30, 4)), Stage(Direction(0.03), directions.HOT, 1)
    params = parameters.new_params(model, stage.direction, leg=1.0, earliest=100.0)
    cooling = parameters.set_cooling(model, params, stage, leg=1.0, most=50, threads=1)
    parameters.cool(params, cooling, 50, 50)
    assert params["max_penalty"] == cooling.max_penalty


def test_twenty_clones_cover_tight_and_loose_caps_on_any_seed():
    model = model_of(Farm(30, 4))
    for seed in range(20):
        stages = directions.along_main_trade_off(model, np.random.default_rng(seed))
        delays = [stage.direction.delay for stage in itertools.islice(stages, 20)]
        assert np.histogram(delays, [0, 0.001, 0.007, 0.015, 0.04, 0.12])[0].all()


def test_a_mate_may_pass_the_cap_by_a_little_but_a_parent_may_not():
    params = parameters.new_params(model_of(Farm(100, 4)), Direction(0.01), leg=1.0, earliest=100.0)
    scores = np.zeros((3, MEASURES))
    scores[:, TRAVEL], scores[:, FINISH] = [130, 110, 100], [100, 101.2, 125]
    assert (parameters.best_for(params, scores), parameters.best_mate(params, scores)) == (0, 1)
