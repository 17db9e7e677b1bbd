"""The reports of a comparison and of an optimisation."""

from twin.report.studies.files import write_comparison_data, write_optimization_data
from twin.report.studies.terminal import show_comparison, show_optimization

__all__ = [
    "show_comparison",
    "show_optimization",
    "write_comparison_data",
    "write_optimization_data",
]
