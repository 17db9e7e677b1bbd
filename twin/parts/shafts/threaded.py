"""The role of a part whose thread is cut in a shaft."""

from abc import abstractmethod

from twin.core.location import Location
from twin.core.part import Part
from twin.schema import field


class Threaded(Part):
    """A thread on a shaft, with its nut. It makes the buckling check of that shaft."""

    on: Location = field("location of the nut")

    @abstractmethod
    def thread(self) -> tuple[float | None, float, float | None]:
        """Return the outside diameter, the lead and the root diameter, where they are known."""
