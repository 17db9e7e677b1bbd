"""Seals with stated lives, for which theory has exact answers."""

import math

from tests.helpers import motor, simulated

MEAN_OF_RANDOM = -1 / math.log(0.9)  # rated lives, at a Weibull shape of 1


def part(life, shape=2.5):
    return {"type": "wear_part", "life": life, "weibull_shape": shape}


def seal(life="4000 h", shape=2.5, **others):
    return {"motor": motor(), "seal": part(life, shape), **others}


def random_seal(mean_hours):
    return seal(f"{mean_hours / MEAN_OF_RANDOM} h", 1)


def job(cost=0, hours=0):
    return {"cost": cost, "duration": f"{hours} h"}


def maintenance_plan(**keys):
    """Work that takes no time, unless a test says otherwise."""
    return {"planned": job(), "unplanned": job(), **keys}


def maintained(parts, seal, others=None, **keys):
    return simulated(
        parts, maintenance={"seal": maintenance_plan(**seal), **(others or {})}, **keys
    )


def agrees(figure, expected):
    """Within about three and a half standard errors, and those are small."""
    return abs(figure["mean"] - expected) <= 1.8 * figure["ci95"] < 0.12 * abs(expected)
