"""The key under a hub: its standard size, and its checks."""

from dataclasses import dataclass

from twin import units as u
from twin.catalog import keys
from twin.core.assessment import Assessment
from twin.core.loads import Hub
from twin.core.location import Key
from twin.core.part import State
from twin.core.rotating_beam import RotatingBeam, hubs_on
from twin.errors import InputError
from twin.methods import formula_types as s
from twin.methods.trace import formula, record_heading, record_value
from twin.units import Real

_SULARSO = "Sularso, chapter 1"


@formula("Shear stress in the key", "tau_k", u.STRESS, _SULARSO)
def key_shear(T: s.Torque, d: s.Length, b: s.Length, l: s.Length) -> s.Result:
    """Return the shear stress in a key of width `b` and length `l`, on a shaft of diameter `d`."""
    return 2 * T / (d * b * l)


@formula("Bearing pressure on the side of the key", "p", u.STRESS, _SULARSO)
def key_pressure(T: s.Torque, d: s.Length, t: s.Length, l: s.Length) -> s.Result:
    """Return the pressure on the side of a key that bears over a depth `t` and a length `l`."""
    return 2 * T / (d * t * l)


@dataclass(frozen=True)
class Keyway:
    """A parallel key with round ends, and its slot in the shaft under one hub."""

    owner: str
    hub: Hub
    key: Key
    section: keys.KeySection
    diameter: float
    length: float
    middle: float  # along the shaft
    room: float  # the length that the hub and its seat have in common

    @classmethod
    def under(cls, owner: str, hub: Hub, diameter: float, seat: tuple[float, float]) -> "Keyway":
        """Return the keyway for a hub. `seat` is the start and end of the shaft step under it."""
        key = hub.location.key or Key()
        section = key.section or keys.section_for(diameter)
        if section.width > diameter / 2:
            raise InputError(
                "is too wide for the shaft. Use at most half the shaft's diameter.",
                (owner, hub.field, "key", "section"),
            )
        start = max(hub.location.x - hub.length / 2, seat[0])
        end = min(hub.location.x + hub.length / 2, seat[1])
        length = key.length or keys.longest_within(min(end - start, 1.5 * diameter))
        length = max(length, 1.25 * section.width) if key.length is None else length
        if length <= section.width:
            raise InputError(
                "must be more than the key's width", (owner, hub.field, "key", "length")
            )
        return cls(owner, hub, key, section, diameter, length, (start + end) / 2, end - start)

    @property
    def label(self) -> str:
        """The key's width, height and length in mm, such as 12x8x45."""
        return f"{self.section.name}x{self.length / u.mm:.4g}"

    @property
    def count(self) -> int:
        """The number of keys under the hub."""
        return self.key.count

    @property
    def start(self) -> float:
        """The position of its near end along the shaft."""
        return self.middle - self.length / 2

    @property
    def end(self) -> float:
        """The position of its far end along the shaft."""
        return self.middle + self.length / 2

    def assess(self, torque: Real, assessment: Assessment, alone: bool = False) -> None:
        """Check the key. Unless it is `alone`, each name says which hub it is under."""
        name, key, section = "" if alone else f" ({self.owner})", self.key, self.section
        record_heading(f"Key {self.label} under {self.owner}")
        path = "key" if alone else f"{self.owner}.{self.hub.field}.key"
        if key.length is None or key.section is None:
            assessment.assumed[path] = self.label
        assessment.assumed |= {f"{path}.{k}": text for k, text in key.defaults().items()}
        # Its round ends carry nothing, nor does any of it outside the hub.
        effective = record_value(
            "Effective length", "l", min(self.length - section.width, self.room), u.LENGTH
        )
        torque = record_value(
            "Torque per key", "T", torque / (1.5 if key.count == 2 else 1), u.TORQUE
        )
        longer = "Lengthen the hub and key, fit two keys, or enlarge the shaft."
        assessment.at_most(
            f"key shear{name}",
            key_shear(torque, self.diameter, section.width, effective),
            key.material.tensile_strength / key.safety_factor,
            u.STRESS,
            longer,
        )
        assessment.at_most(
            f"key crushing{name}",
            key_pressure(torque, self.diameter, section.hub_depth, effective),
            key.pressure_limit,
            u.STRESS,
            longer,
        )
        assessment.check_fit(
            f"key length against hub{name}",
            self.length,
            self.room,
            u.LENGTH,
            "The key is longer than its hub or its seat. Shorten the key, or lengthen the hub.",
        )
        assessment.check_fit(
            f"key length against diameter{name}",
            self.length,
            1.5 * self.diameter,
            u.LENGTH,
            "A key longer than 1.5 shaft diameters is loaded unevenly. Shorten the key.",
        )


def keyways_in(shaft: State) -> list[Keyway]:
    """Return the keyway under each keyed hub of a shaft. A bought unit's shaft end has none."""
    if not isinstance(shaft.part, RotatingBeam):
        return []
    keyways = []
    for owner, hub in hubs_on(shaft):
        if hub.keyed:
            start, end, diameter = shaft.part.segment_at(hub.location.x)
            keyways.append(Keyway.under(owner, hub, diameter, (start, end)))
    return keyways
