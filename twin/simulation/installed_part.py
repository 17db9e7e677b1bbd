"""The part that is in a machine now: its drawn lives, and how much of them it has used."""

from collections.abc import Callable

from twin.duty.duty import RUNNING
from twin.simulation.damage_model import MaintainableItem
from twin.simulation.damage_tracker import DamageTracker

AGE, LAPSE = -1, -2  # marks other than a failure mode


class InstalledPart:
    def __init__(
        self, index: int, item: MaintainableItem, meter: DamageTracker, draw: Callable[..., float]
    ) -> None:
        self.index, self.item, self._meter, self._draw = index, item, meter, draw
        self.number = 0  # of parts before it in this place
        # `joined`: it goes with another of its set, and so calls for no more.
        self.failed = self.ordered = self.lapsed = self.joined = False
        self.columns = [wearing.serviced for wearing in item.modes]
        self.zeros = [-wearing.initial for wearing in item.modes]  # readings when it was new
        self._fitted_at, self._serviced_at = -item.initial_age, 0.0  # running time
        self._lives = self._drawn_lives()
        self.meanings: list[int] = []  # of its marks
        self.watch()

    def _drawn_lives(self) -> list[float]:
        """A part that starts worn is known to have lasted so far."""
        lives = []
        for wearing in self.item.modes:
            scatter, used = wearing.mode.distribution, 0.0 if self.number else wearing.initial
            share = self._draw(self.item.name, wearing.mode.name, self.number)
            if used:
                share *= scatter.survival(used)
            lives.append(max(scatter.life_at(share), used) if share else used)
        return lives

    def watch(self) -> None:
        item = self.item
        marks = [(c, zero + life) for c, zero, life in self._modes()]
        self.meanings = list(range(len(marks)))
        if item.upkeep.policy == "age" and item.upkeep.interval and not self.ordered:
            marks.append((RUNNING, self._fitted_at + item.upkeep.interval))
            self.meanings.append(AGE)
        if item.lapses_after is not None and not self.lapsed:
            marks.append((RUNNING, self._serviced_at + item.lapses_after))
            self.meanings.append(LAPSE)
        self._meter.watch(self.index, () if self.failed else marks)

    def _modes(self) -> "zip[tuple[int, float, float]]":
        return zip(self.columns, self.zeros, self._lives, strict=True)

    def age(self) -> float:
        return self._meter.read(RUNNING) - self._fitted_at

    def damage(self) -> float:
        """Rated lives used, by its worst mode."""
        return max((self._meter.read(c) - zero for c, zero, _ in self._modes()), default=0.0)

    def worn(self) -> float:
        """The share used of this very part's life, which is what an inspection reads."""
        worst = 0.0
        for column, zero, life in self._modes():
            worst = max(worst, (self._meter.read(column) - zero) / life)
        return worst

    def renew(self) -> None:
        self.number += 1
        self.failed = self.ordered = self.lapsed = self.joined = False
        self.columns = [wearing.serviced for wearing in self.item.modes]
        self.zeros = [self._meter.read(column) for column in self.columns]
        self._fitted_at = self._serviced_at = self._meter.read(RUNNING)
        self._lives = self._drawn_lives()
        self.watch()

    def service(self) -> None:
        if self.item.lapses_after is not None:
            self._serviced_at = self._meter.read(RUNNING)
            self.set_lapsed(False)

    def set_lapsed(self, lapsed: bool) -> None:
        """The damage so far carries over to the other column."""
        if lapsed != self.lapsed:
            for k, wearing in enumerate(self.item.modes):
                column = wearing.lapsed if lapsed else wearing.serviced
                self.zeros[k] += self._meter.read(column) - self._meter.read(self.columns[k])
                self.columns[k] = column
        self.lapsed = lapsed
        self.watch()
