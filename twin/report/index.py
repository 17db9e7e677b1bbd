"""The index page, which links to the dashboards of several machines."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from twin.cad.export import CadResult
from twin.files import write_text
from twin.report import sentences
from twin.report.pages import link, render
from twin.simulation.results import RunResult


@dataclass(frozen=True)
class Card:
    """One machine on the index page."""

    result: RunResult
    page: Path
    cad: CadResult | None = None
    published: RunResult | None = None  # the same machine as it was published
    other_pages: Sequence[tuple[str, Path]] = ()  # titles and paths


def write_index(cards: Sequence[Card], folder: Path) -> Path:
    """Write `index.html`, and return its path."""
    parts = [card.result.duty.parts for card in cards]
    parts += [card.published.duty.parts for card in cards if card.published]
    terms = sentences.life_terms(
        own[name] for own in parts for name in sentences.limiting_parts(own)
    )
    page = render("index.html", cards=cards, life_terms=terms, link=lambda path: link(path, folder))
    return write_text(folder / "index.html", page)
