"""Nuts, carriages, guides and specimens. In a carriage's frame y is "above" and z is forward."""

import math
from collections.abc import Iterator

from twin.cad.layout import LOOSE_SCREW, Layout
from twin.core.part import State
from twin.parts.linear.carriage import Carriage
from twin.parts.linear.lead_screw import LeadScrew
from twin.parts.linear.linear_guide import LinearGuide
from twin.parts.linear.screw import Screw
from twin.parts.linear.thread_cad import Thread
from twin.parts.loads.specimen import Specimen
from twin.solids import profiles
from twin.solids.body import (
    ANY_STEEL,
    BRASS,
    ENVELOPE,
    GOLD,
    PAINT,
    SLATE,
    UNKNOWN,
    Body,
    Stock,
    size,
)
from twin.solids.outlines import circle, rectangle
from twin.solids.spec import box, copies, fused, prism, turned
from twin.solids.transforms import moved, tilted
from twin.units import Array, mm


def _nut_size(drive: State) -> tuple[float, float]:
    """Outside diameter and length."""
    part, inlet = drive.part, drive.part.inlet()
    outside = part.thread()[0] if isinstance(part, Screw) else None
    diameter = outside or (drive.machine.bore_at(inlet) if inlet else 0.02)
    if isinstance(part, LeadScrew):
        return 1.4 * diameter + 7 * mm, part.nut_length or 1.5 * diameter
    return 1.4 * diameter + 7 * mm, 1.3 * diameter + 20 * mm


def screw(part: Screw, state: State, layout: Layout) -> Iterator[Body]:
    """Its nut. The thread is on its shaft, unless it sits on a motor and so has none."""
    (outside, lead, root), (diameter, length) = part.thread(), _nut_size(state)
    frames, bore = (layout.frame(state.name),), outside or state.machine.bore_at(part.on)
    label = f"ball screw with a lead of {size(lead)}"
    if outside and root:
        span = (-LOOSE_SCREW * outside / 2, LOOSE_SCREW * outside / 2)
        thread = Thread(part, *span, outside, root)
        label = thread.label
        if part.on.at is None:
            yield Body(
                "screw",
                thread.cut_in(turned(profiles.ring(0, outside, *span)), span),
                frames,
                label,
                Stock("steel"),
                note=f"{thread.note}; so is the length, as the model gives it no shaft",
            )
    inner, r, half, flange = bore / 2 + 0.1 * mm, diameter / 2, length / 2, 0.2 * diameter
    outline = [
        (inner, half),
        (r, half),
        (r, -half),
        (r + flange, -half),
        (r + flange, -half - flange),
        (inner, -half - flange),
    ]
    designation, material = f"nut for {label}", UNKNOWN
    if isinstance(part, LeadScrew):
        designation += f", at least {size(length)} long"
        material = Stock(part.nut_material.name)
    yield Body("nut", turned(outline), frames, designation, material, note=ENVELOPE, colour=BRASS)


def _frame(part: Carriage, state: State, layout: Layout) -> Array:
    return layout.frame(state.name) @ moved(turn=part.direction - math.pi / 2)


def _back(part: Carriage, state: State) -> float:
    """How far below the drive's line its plate ends, and the blocks begin."""
    return max(part.guide_offset or 0.0, 0.7 * _nut_size(state.other(part.on.part))[0] + 14 * mm)


def _block(guide: LinearGuide) -> tuple[float, float]:
    """Rail width and block length; from the rating where they are not given."""
    rail = guide.ratings.rail_width or 0.15 * mm * math.sqrt(guide.ratings.C or 0.0)
    return rail, guide.ratings.block_length or 3.6 * rail


def carriage(part: Carriage, state: State, layout: Layout) -> Iterator[Body]:
    diameter, length = _nut_size(state.other(part.on.part))
    back, wide, long = _back(part, state), 0.75 * diameter, length / 2
    arm = prism(
        rectangle(-wide, wide, -back + 10 * mm, max(part.reach + 30 * mm, wide)),
        -length / 2,
        length / 2,
        [circle(diameter)],
    )
    for guide, _ in state.related(state.children, LinearGuide):
        rail, block = _block(guide)
        wide = max(wide, (guide.rail_spacing or 0) * (guide.rails - 1) / 2 + 1.1 * rail)
        long = max(long, ((guide.block_spacing or 0) * (guide.blocks - 1) + block) / 2)
    plate = box((-wide, wide), (-back, -back + 10 * mm), (-long, long))
    yield Body(
        "",
        fused(arm, plate),
        (_frame(part, state, layout),),
        "carriage",
        made=True,
        note="an envelope",
        colour=GOLD,
    )


def linear_guide(part: LinearGuide, state: State, layout: Layout) -> Iterator[Body]:
    moving, held = state.require(state.parent, Carriage)
    (w, block), frame = (
        _block(part),
        _frame(moving, held, layout) @ moved(-1j * _back(moving, held)),
    )
    along, across = (part.block_spacing or 0) / 2, (part.rail_spacing or 0) / 2
    foot, head, waist = -1.45 * w, -0.6 * w, 0.36 * w
    side = [
        (w / 2, foot),
        (w / 2, -1.15 * w),
        (waist, -1.05 * w),
        (waist, -0.9 * w),
        (w / 2, -0.8 * w),
        (w / 2, head),
    ]
    half = along * (part.blocks - 1) + block / 2 + (moving.stroke or 2 * block) / 2
    rail = prism([*side, *((-x, y) for x, y in reversed(side))], -half, half)
    name = part.designation.name if part.designation else "guide"
    rails = sorted({y for _, y in part.positions()})
    yield Body(
        "rail",
        rail,
        tuple(frame @ moved(y * across) for y in rails),
        f"rail for {name}, {size(2 * half)} long",
        ANY_STEEL,
        note="the section is representative",
    )
    saddle = [
        (1.05 * w, 0),
        (1.05 * w, -1.2 * w),
        (0.52 * w, -1.2 * w),
        (0.52 * w, head + 0.02 * w),
    ]
    yield Body(
        "block",
        prism([*saddle, *((-x, y) for x, y in reversed(saddle))], -block / 2, block / 2),
        tuple(frame @ moved(y * across, x * along) for x, y in part.positions()),
        f"block {name}",
        note=ENVELOPE,
        colour=PAINT,
    )


def specimen(part: Specimen, state: State, layout: Layout) -> Iterator[Body]:
    """A strip between two grips, behind the carriage that pulls it."""
    for moving, held in state.related([part.on.part], Carriage):
        start = -_nut_size(held.other(moving.on.part))[1] / 2
        frame = _frame(moving, held, layout) @ moved(1j * moving.reach, start)
        side = [(10, -50), (10, -75), (6, -85), (6, -145), (10, -155), (10, -180)]
        outline = [(x * mm, z * mm) for x, z in (*side, *((-x, z) for x, z in reversed(side)))]
        strip = prism(outline, -mm, mm)
        yield Body(
            "strip",
            strip,
            (frame @ tilted("x", math.pi / 2),),
            "specimen",
            note="representative",
            colour="#d8dde2",
        )
        grips = copies(
            box((-22 * mm, 22 * mm), (-18 * mm, 18 * mm), (-50 * mm, 0)),
            [moved(), moved(along=-180 * mm)],
        )
        yield Body(
            "grips", grips, (frame,), "pair of wedge grips", note="an envelope", colour=SLATE
        )
