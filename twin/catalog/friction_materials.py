"""Materials that rub: bushes and brake linings."""

from typing import Annotated

from pydantic import BeforeValidator

from twin import units as u
from twin.catalog.tables import Catalogue, Row, data_file
from twin.schema import Factor, Measure, Stress, Temperature, field


class Bushing(Row):
    pressure_limit: Stress = field("greatest pressure")
    speed_limit: Annotated[float, Measure(u.VELOCITY)] = field("greatest rubbing speed")
    pv_limit: Annotated[float, Measure(u.PV)] = field("greatest pressure times speed")
    wear_rate: Annotated[float, Measure(u.WEAR_FACTOR, 1e-24)] = field(
        "volume per load and distance"
    )
    temperature_limit: Temperature | None = field("greatest temperature", None)


class Lining(Row):
    friction: Factor = field("coefficient of friction")
    pressure_limit: Stress = field("greatest working pressure")
    wear_rate: Annotated[float, Measure(u.LINING_WEAR, 1e-24)] = field("volume per energy absorbed")


BUSHINGS = Catalogue(data_file(__file__, "bushings"), "bush material", Bushing)
LININGS = Catalogue(data_file(__file__, "linings"), "lining", Lining)
NamedBushing = Annotated[Bushing, BeforeValidator(BUSHINGS.resolve)]
NamedLining = Annotated[Lining, BeforeValidator(LININGS.resolve)]
