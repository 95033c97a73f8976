"""Kernels that let tests call the helpers which Python cannot."""

from optimizer.kernels import chance, insertion, measures, moves, proposals, rings, strings, window
from optimizer.kernels.jit import kernel


@kernel
def draw_move(instance, plan, layout, luck, field):
    for route in range(len(plan.routes)):
        moves.lay_out(instance, plan, layout, route)
    return proposals.propose(instance, plan, layout, luck, field)


@kernel
def predict(instance, plan, layout, aims, move):
    estimate = moves.estimate(instance, plan, layout, aims[0], move)
    return estimate, moves.price(instance, plan, layout, aims[0], move)


@kernel
def apply(instance, plan, layout, move):
    moves.apply(instance, plan, layout, move)


@kernel
def cost(instance, plan, aims):
    return measures.standing(instance, plan, aims[0]).cost


@kernel
def insert(instance, plan, aims, field, after):
    price = insertion.insertion_price(instance, plan, aims[0], field, after)
    rings.put_after(instance, plan, field, after)
    if instance.timed:
        rings.retime(instance, plan, plan.links[field].route)
    return price


@kernel
def put_back(instance, plan, aims, luck, field):
    return insertion.put_back(instance, plan, aims[0], luck, field)


@kernel
def mutate_strings(instance, plan, aims, luck, cuts, room):
    count = strings.cut_strings(instance, plan, luck, cuts, chance.below(luck, instance.fields))
    return count, strings.put_back_strings(instance, plan, aims[0], luck, cuts, count, room)


@kernel
def advance(instance, plan, aims, luck):
    window.advance(instance, plan, aims[0], luck)


@kernel
def draw_field(instance, plan, aims, luck):
    return window.draw_field(instance, plan, aims[0], luck)


@kernel
def undo_strings(instance, plan, cuts, count):
    strings.undo_strings(instance, plan, cuts, count)
