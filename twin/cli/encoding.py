"""Output that stays readable where the console is not UTF-8."""

import codecs
import io
import sys
import unicodedata

_PLAIN = {
    "≥": ">=", "≤": "<=", "∞": "inf", "·": "*", "×": "x", "±": "+/-", "→": "->", "°": "deg ",
    "−": "-", "–": "-", "…": "...", "µ": "u", "─": "-", "⁻": "^-",
}  # fmt: skip


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    """Spell out a symbol that the console lacks, since "? 25,000 h" would lose the meaning."""
    assert isinstance(error, UnicodeEncodeError)
    sign = error.object[error.start]
    raised = unicodedata.name(sign, "").startswith("SUPERSCRIPT")
    before = unicodedata.name(error.object[error.start - 1], "").startswith("SUPERSCRIPT")
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _PLAIN.get(sign) or "^" * (raised and not before) + (bare or "?"), error.start + 1


def allow_any_text() -> None:
    """Make standard output and standard error spell out what they cannot encode."""
    codecs.register_error("twin.spelt_out", _spelt_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="twin.spelt_out")
