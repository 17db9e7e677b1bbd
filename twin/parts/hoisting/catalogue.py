"""Wire rope constructions, their life constants, and the classes of hoisting mechanisms."""

from typing import Annotated

from pydantic import BeforeValidator

from twin import units as u
from twin.catalog.tables import Catalogue, Row, data_file
from twin.schema import Factor, any_sign

_Constant = Annotated[float, any_sign(u.NUMBER)]
_ByGrade = Annotated[tuple[Factor, ...], BeforeValidator(lambda text: str(text).split("|"))]


class Construction(Row):
    W: Factor
    C: Factor
    K: Factor
    feyrer: str | None = None
    core_factor: Factor = 1.0
    rudenko_ordinary: _ByGrade | None = None
    rudenko_lang: _ByGrade | None = None
    rotation_resistant: bool = False

    def constants(self, end: str) -> "Feyrer | None":
        """To "break" or to "discard", where Feyrer gives them."""
        return next((row for row in FEYRER.rows if row.name == f"{self.feyrer} {end}"), None)


class Feyrer(Row):
    b0: _Constant
    b0_10: _Constant
    b1: _Constant
    b2: _Constant
    b3: _Constant


class MechanismClass(Row):
    safety: Factor
    drum: Factor
    sheave: Factor


ROPES = Catalogue(data_file(__file__, "ropes"), "rope construction", Construction)
FEYRER = Catalogue(data_file(__file__, "feyrer"), "set of constants", Feyrer)
MECHANISM_CLASSES = Catalogue(
    data_file(__file__, "mechanism_classes"), "mechanism class", MechanismClass
)
NamedConstruction = Annotated[Construction, BeforeValidator(ROPES.resolve)]
NamedClass = Annotated[MechanismClass, BeforeValidator(MECHANISM_CLASSES.resolve)]
