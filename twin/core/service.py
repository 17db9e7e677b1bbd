"""The routine service that a part type usually gets."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class ServiceDefaults:
    """A routine task, such as greasing. Reports show its values as assumed.

    `overdue` gives the fields that change, as a user would type them, once the service is overdue.
    `interval` is the running time that a service lasts. With None, the part reports it as the
    result ``grease_interval``, and perhaps a ``grease_amount``.
    """

    task: str
    interval: float | None
    overdue: Mapping[str, object]
