"""The [crews], [spares] and [costs] tables: what the machines of a fleet share."""

from collections.abc import Collection, Mapping
from typing import Annotated

from pydantic import Field

from twin.duty.calendar import Calendar
from twin.duty.maintenance import Maintenance, Money
from twin.errors import InputError, Key, suggest
from twin.schema import Count, Delay, Table, Whole, field


class Crew(Calendar):
    teams: Count = field("jobs that it can do at once", 1)
    cost_per_hour: Money = field("of one team at work", 0, assumed=True)


class Spare(Table):
    stock: Annotated[Whole, Field(ge=0, le=100_000)] = field("on the shelf at the start")
    lead_time: Delay = field("from order to delivery")
    reorder_at: Annotated[Whole, Field(ge=-1, le=100_000)] | None = field(
        "order when shelf plus orders less waiting jobs fall to this; left out, stock - 1", None
    )
    order_quantity: Count = field("in one order", 1)
    holding_cost_per_year: Money = field("of one on the shelf", 0, assumed=True)

    @property
    def reorder_point(self) -> int:
        return self.stock - 1 if self.reorder_at is None else self.reorder_at


class Costs(Table):
    downtime_per_hour: Money = field("of one machine standing in working hours", 0, assumed=True)
    lost_output: dict[str, Money] = field("of each unit not made, such as { t = 2.5 }", {})


def check_names(
    maintenance: Mapping[str, Maintenance],
    parts: Collection[str],
    crews: Collection[str],
    spares: Collection[str],
) -> None:
    def known(name: str | None, among: Collection[str], what: str, *at: str) -> None:
        if name is not None and name not in among:
            remedy = suggest(name, among) if among else f"Add a [{what}s.{name}] table."
            key: Key = ("maintenance", *at)
            raise InputError(f'no {what} "{name}". {remedy}', key)

    for part, upkeep in maintenance.items():
        known(part, parts, "part", part)
        known(upkeep.crew, crews, "crew", part, "crew")
        known(upkeep.inspection.crew, crews, "crew", part, "inspection", "crew")
        if upkeep.service:
            known(upkeep.service.crew, crews, "crew", part, "service", "crew")
        known(upkeep.spare, spares, "spare", part, "spare")
        for other in upkeep.together or ():
            known(other, parts, "part", part, "together")
