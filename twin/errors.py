"""The one error that users are meant to see."""

import difflib
from collections.abc import Iterable

Key = tuple[str | int, ...]


class InputError(ValueError):
    """An error in a file or an argument. Its text reads ``file: key: problem. Remedy.``

    Attributes:
        problem: What is wrong, and how to correct it.
        key: The path to the faulty key, such as ``("parts", "belt", "count")``. It may be empty.
        file: The file or the command-line flag that holds the key. It may be empty.

    Example:
        >>> import twin
        >>> try:
        ...     twin.load_scenario("drill-pedestal", {"horizon": "10 kg"})
        ... except twin.InputError as error:
        ...     print(error.key)
        ('horizon',)
    """

    def __init__(self, problem: str, key: Key = (), file: str = "") -> None:
        super().__init__(problem, key, file)
        self.problem = problem
        self.key = key
        self.file = file

    def __str__(self) -> str:
        return ": ".join(text for text in (self.file, dotted(self.key), self.problem) if text)

    def under(self, *prefix: str | int) -> "InputError":
        """Return the error with this prefix on its key, unless it already names its file."""
        return self if self.file else InputError(self.problem, prefix + self.key)


def dotted(key: Key) -> str:
    """Return a key as users write it. The first entry of a list is [1]."""
    return "".join(f"[{k + 1}]" if isinstance(k, int) else f".{k}" for k in key).removeprefix(".")


def suggest(word: str, choices: Iterable[str]) -> str:
    """Return a sentence with the closest choice, or with all the choices if none is close."""
    by_case = {choice.lower(): choice for choice in choices}
    near = difflib.get_close_matches(word.lower()[:80], by_case, n=1)
    if near:
        return f'Did you mean "{by_case[near[0]]}"?'
    names = list(by_case.values())
    if not names:
        return "There is none to choose from."
    return f"Choose from: {', '.join(names[:30])}{', ...' if len(names) > 30 else '.'}"
