"""Uncertainty: a GUM budget for each value that follows the curves smoothly, and Monte Carlo for the others.

A smooth value takes its sensitivities from evaluating the measured curves with each influence added in turn. A range
or a maximum has a kink in their place, and noise makes it too large by an amount that a noisy curve can't reveal. But
it changes by no more than the range of the errors themselves, which is its value on a perfect part. So the trials are
run on that, and bound its error on every part.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gmigen.certificate.influences import ALIGNMENT, REPEATABILITY, SOURCES, Influence
from gmigen.certificate.model import Model
from gmigen.certificate.values import COVERAGE, Budget
from gmigen.geometry.vectors import Array, floats

SEED = 101
_STEP_UM = 0.2
_DRAWS = 4
_BUNDLES = range(64, 97)
_LEAST = 1e-8
_CHANCE = 0.01


class Repeatability(NamedTuple):
    """The standard deviation of one touch in µm, and the number of runs that are averaged."""

    deviation: float
    degrees_of_freedom: int
    runs: int

    @property
    def of_mean(self) -> float:
        return self.deviation / math.sqrt(self.runs)


def gum_budget(terms: Sequence[tuple[str, float, float]]) -> Budget:
    """Each term is a source, its standard uncertainty in the unit of the value, and its degrees of freedom."""
    from GTC import dof, uncertainty, ureal  # Slow to import, and `verify` needs none of it.

    total = sum(ureal(0, abs(size), freedom) for _, size, freedom in [*terms, ("", _LEAST, math.inf)])
    by_source = {name: math.hypot(*(size for source, size, _ in terms if source == name)) for name in SOURCES}
    standard, freedom = uncertainty(total), dof(total)
    return Budget(by_source, standard, freedom, standard * coverage_factor(freedom))


class Propagation:
    """How the values of a model answer to each influence."""

    def __init__(self, model: Model, influences: Sequence[Influence], noise_gain: Array, trials: int) -> None:
        self.model, self.noise_gain, self.trials = model, noise_gain, trials
        self._moves = floats([one.effect for one in influences if one.source == ALIGNMENT])
        acting = [one for one in influences if one.uncertainty * np.abs(one.effect).max() > _LEAST]
        self._sources = [one.source for one in acting]
        self._effects = floats([one.uncertainty * one.effect for one in acting]).reshape(-1, model.size)
        self._perfect = np.zeros(model.size)
        noise = noise_gain * np.random.default_rng(SEED).standard_normal((_DRAWS, model.size))
        up, down, far_up, far_down = (self._changes(self._perfect, size * noise) for size in (1, -1, 4, -4))
        bend, far_bend = _rms(up + down) / 2, _rms(far_up + far_down) / 2
        # At a kink, opposite errors move a value the same way, by an amount that grows with their size, not its square.
        self._kinked = (bend > 0.1 * _rms(up - down)) & (far_bend < 8 * bend)
        self._second_order, self._on_perfect = far_bend / 16, (_rms(up), self._changes(self._perfect, self._effects))
        self._simulated: dict[Repeatability, Array] = {}

    def _changes(self, part: Array, errors: Iterable[Array]) -> Array:
        """A row for each of `errors`, with a column for each value."""
        base = self.model(part)
        return floats([self.model(part + error) - base for error in errors]).reshape(-1, len(base))

    def _noise_sensitivity(self, part: Array) -> Array:
        """The root sum of squares of the sensitivities to each point.

        Points far apart are moved in one evaluation, with random signs. That is exact for a value that rests on no
        more than 64 neighbouring points, and unbiased for any other.
        """
        size = self.model.size
        count = size if size <= _BUNDLES[-1] else min(_BUNDLES, key=lambda count: -size % count)
        moved = _STEP_UM * self.noise_gain * np.random.default_rng(SEED).choice([-1, 1], size)
        changes = self._changes(part, (moved * (np.arange(size) % count == bundle) for bundle in range(count)))
        return floats(np.linalg.norm(changes, axis=0) / _STEP_UM)

    def repeatability_of(self, runs: Array) -> Repeatability:
        """Pooled over the points. Each run has its own alignment, which the budget holds already, so that goes."""
        scatter, moves = ((runs - runs.mean(axis=0)) / self.noise_gain).T, (self._moves / self.noise_gain).T
        fit, _, rank, _ = np.linalg.lstsq(moves, scatter, rcond=1e-6)
        freedom = (len(runs) - 1) * max(self.model.size - int(rank), 1)
        return Repeatability(math.sqrt(np.sum((scatter - moves @ fit) ** 2) / freedom), freedom, len(runs))

    def _trials(self, noise: Repeatability) -> Iterator[Array]:
        """The size of the noise is drawn too, as its degrees of freedom allow."""
        random, freedom = np.random.default_rng(SEED), noise.degrees_of_freedom
        for _ in range(self.trials):
            size = noise.of_mean * math.sqrt(freedom / random.chisquare(freedom))
            scatter = size * self.noise_gain * random.standard_normal(self.model.size)
            yield scatter + random.standard_normal(len(self._effects)) @ self._effects

    def budgets(self, runs: Array, noise: Repeatability) -> list[Budget]:
        """Of each value of the mean of `runs`."""
        part, values = runs.mean(axis=0), floats([self.model(run) for run in runs])
        if noise not in self._simulated:
            self._simulated[noise] = np.abs(self._changes(self._perfect, self._trials(noise)))
        smooth = np.hypot(self._noise_sensitivity(part), self._second_order * noise.of_mean)
        per_noise = np.where(self._kinked, self._on_perfect[0], smooth)
        changes = np.where(self._kinked, self._on_perfect[1], self._changes(part, self._effects))
        budgets = []
        for number, kinked in enumerate(self._kinked):
            terms = [(source, size, math.inf) for source, size in zip(self._sources, changes[:, number], strict=True)]
            budget = gum_budget([*terms, (REPEATABILITY, per_noise[number] * noise.of_mean, noise.degrees_of_freedom)])
            explained = math.hypot(per_noise[number] * noise.deviation, budget.contributions[ALIGNMENT])
            drift = _unexplained(values[:, number], explained)
            if kinked:
                budget = _monte_carlo(self._simulated[noise][:, number], budget, drift, len(runs) - 1)
            elif drift:
                budget = gum_budget([*terms, (REPEATABILITY, drift, len(runs) - 1)])
            budgets.append(budget)
        return budgets


def _rms(rows: Array) -> Array:
    return floats(np.sqrt(np.mean(rows**2, axis=0)))


def _monte_carlo(errors: Array, alone: Budget, drift: float, freedom: int) -> Budget:
    """`alone` has what each source does by itself. `drift` is between the runs, with these degrees of `freedom`."""
    standard = math.hypot(float(_rms(errors)), drift, _LEAST)
    expanded = math.hypot(np.quantile(errors, COVERAGE, method="weibull"), drift and drift * coverage_factor(freedom))
    by_source = {**alone.contributions, REPEATABILITY: math.hypot(alone.contributions[REPEATABILITY], drift)}
    return Budget(by_source, standard, None, max(expanded, standard))


def coverage_factor(degrees_of_freedom: float) -> float:
    from GTC import reporting

    return float(reporting.k_factor(max(degrees_of_freedom, 1), 100 * COVERAGE))


def _unexplained(values: Array, explained: float) -> float:
    """The standard deviation of the mean, if the runs differ by more than `explained` allows; otherwise 0."""
    from scipy.special import chdtri

    if len(values) < 2:
        return 0.0
    deviation, freedom = float(np.std(values, ddof=1)), len(values) - 1
    beyond = freedom * deviation**2 > chdtri(freedom, _CHANCE) * explained**2
    return deviation / math.sqrt(len(values)) if beyond else 0.0
