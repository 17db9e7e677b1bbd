"""A comparison as sentences and rows, the same in the terminal and on its page."""

import math
from collections.abc import Iterator

from twin import units as u
from twin.report import sentences
from twin.simulation.results import RunResult
from twin.simulation.statistics import Summary
from twin.studies.compare import CompareResult, Difference

_MOST_UNLIKE = 6


def title_of(key: str) -> str:
    figure, _, unit = key.partition(".")
    return f"Output a year, {unit}" if unit else figure.replace("_per_", " a ").capitalize()


def kind_of(key: str) -> u.Kind:
    return u.SHARE if key == "availability" else u.NUMBER


def change_text(difference: Difference, kind: u.Kind) -> str:
    if math.isnan(difference.mean):
        return "unknown"
    if not difference.mean:
        return "the same"
    text = f"{'+' * (difference.mean > 0)}{u.show(difference.mean, kind, digits=3)}"
    text += f" ± {u.show(difference.ci95, kind, digits=2)}" * math.isfinite(difference.ci95)
    return f"{text}, within the noise" if difference.within_noise else text


def mean_text(result: RunResult, key: str) -> str:
    mean = Summary.of(result.samples[key]).mean
    return "unknown" if math.isnan(mean) else u.show(mean, kind_of(key))


def answer(result: CompareResult) -> Iterator[str]:
    """Soundness comes before cost: a machine that fails its checks is no bargain."""
    failing = [label for label, case in result.cases.items() if not case.ok]
    if len(failing) == len(result.cases):
        yield "Every case fails checks."
    elif failing:
        counts = (f"{n} {sentences.verdict(result.cases[n].duty.parts)}" for n in failing[:3])
        sound = [label for label in result.cases if label not in failing]
        more = f", and {len(failing) - 3} more fail too" * (len(failing) > 3)
        rest = f"{sound[0]} passes" if len(sound) == 1 else f"{len(sound)} cases pass"
        yield f"{'; '.join(counts)}{more}. {rest} every check."
    priced = {
        label: case
        for label, case in result.cases.items()
        if math.isfinite(case.cost_per_year.mean) and (case.ok or len(failing) == len(result.cases))
    }
    if len(priced) < 2 or not any(case.cost_per_year.mean for case in priced.values()):
        yield from () if failing else ["Every case passes its checks."]
        return
    best, second, *_ = sorted(priced, key=lambda label: priced[label].cost_per_year.mean)
    gap = Difference.of(*(priced[label].samples["cost_per_year"] for label in (best, second)))
    among = " of those that pass" * (0 < len(failing) < len(result.cases))
    yield f"Cheapest{among}: {best}, at {mean_text(priced[best], 'cost_per_year')} a year."
    yield f"Next is {second}: {change_text(gap, u.NUMBER)}."


def caveats(result: CompareResult) -> Iterator[tuple[str, str]]:
    """What the figures must not be read without, each with its title."""
    if gaps := list(dict.fromkeys(_unlike(result)))[:_MOST_UNLIKE]:
        yield "Not like for like", " ".join(gaps)
    if lost := [n for n, case in result.cases.items() if math.isnan(case.cost_per_year.mean)]:
        yield "Unknown figures", f"A part fails too often to simulate in: {'; '.join(lost)}."


def _unlike(result: CompareResult) -> Iterator[str]:
    """A case can look cheap only because it leaves something out."""
    first, *others = result.cases
    base = result.base
    for label in others:
        case = result.cases[label]
        for name, one, other in ((first, base, case), (label, case, base)):
            alone = [
                part
                for part, life in one.parts.items()
                if life.cost_per_year.mean > 0.1 * one.cost_per_year.mean
                and not (part in other.parts and other.parts[part].rated.modes)
            ]
            if alone:
                yield f"The wear of {', '.join(alone)} is modelled and paid for only in {name}."
            prices = [x.scenario.file.costs for x in (one, other)]
            mine, theirs = (x.downtime_per_hour or any(x.lost_output.values()) for x in prices)
            if mine and not theirs:
                yield f"Lost output has a price only in {name}."
        if case.duty.horizon != base.duty.horizon or case.machines != base.machines:
            yield f"{label} has another horizon or number of machines than {first}."


def table(
    result: CompareResult,
) -> tuple[list[str], list[tuple[str, list[tuple[str, str]]]]]:
    """The figures' titles; and for each case, each mean with its difference from the first case."""
    keys, rows = list(result.base.samples), []
    for label, case in result.cases.items():
        changes = {} if case is result.base else result.differences(label)
        cells = [
            (
                mean_text(case, key) if key in case.samples else "",
                change_text(changes[key], kind_of(key)) if key in changes else "",
            )
            for key in keys
        ]
        rows.append((label, cells))
    return [title_of(key) for key in keys], rows


def faults(result: CompareResult, system: u.System) -> dict[str, list[tuple[str, str]]]:
    """Cases with the same faults share a list."""
    labels: dict[tuple[tuple[str, str], ...], list[str]] = {}
    for label, case in result.cases.items():
        doubts = (
            (n, f"outside the range of {text}") for n, text in sentences.doubtful(case.duty.parts)
        )
        labels.setdefault((*sentences.faults(case.duty.parts, system), *doubts), []).append(label)
    return {", ".join(names): list(faults) for faults, names in labels.items()}
