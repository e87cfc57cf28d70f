"""A researcher's own function as a generator."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from . import _arguments, _native
from ._game import Game
from ._level import ArrayLike, Level, LevelLike, as_level, as_levels
from ._native import InputError
from ._running import Run

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Sample:
    """What your function is asked for. It may ignore the targets and the locks, which Tilewright enforces."""

    game: Game
    seed: int
    """Draw from this alone, or from `rng`, for runs that can be repeated."""
    targets: dict[str, tuple[float, float]]
    sketch: NDArray[np.uint8]
    locks: NDArray[np.bool_]
    """True where the level will get the sketch's tile."""

    @property
    def shape(self) -> tuple[int, int]:
        """The height and the width, as NumPy has them."""
        return self.sketch.shape[0], self.sketch.shape[1]

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height."""
        return self.shape[::-1]

    @cached_property
    def rng(self) -> np.random.Generator:
        import numpy as np

        return np.random.default_rng(self.seed)


@dataclass(frozen=True)
class Batched:
    """A function that makes a level for each of up to `size` samples at once, as a network does."""

    function: Callable[[list[Sample]], Iterable[LevelLike] | ArrayLike]
    size: int = 64


Function: TypeAlias = Callable[[Sample], LevelLike] | Batched


def engine_of(game: Game, function: Function, run: Run) -> _native.Engine:
    given = function.function if isinstance(function, Batched) else function
    name: str = getattr(given, "__name__", type(given).__name__)
    batch = _arguments.whole("size", function.size, 1, 4096) if isinstance(function, Batched) else 8

    def make(samples: list[Sample]) -> list[Level]:
        if isinstance(function, Batched):
            levels = as_levels(game, function.function(samples), f"{name}()")
        else:
            levels = [as_level(game, function(sample), f"{name}()") for sample in samples]
        if len(levels) != len(samples):
            raise InputError(f"{name}() was given {len(samples)} samples, but made {len(levels)} levels")
        for level, sample in zip(levels, samples, strict=True):
            if level.size != sample.size:
                raise InputError(f"{name}() made a level of the shape {level.size[::-1]}, not {sample.shape}")
        return levels

    def propose(
        targets: dict[str, tuple[float, float]], facts: list[tuple[int, _native.Entry, _native.Entry]]
    ) -> list[_native.Entry]:
        samples = [
            Sample(game, seed, dict(targets), Level._of(game, sketch).array, Level._of(game, locks).array != 0)
            for seed, sketch, locks in facts
        ]
        return [level._entry for level in run.on_callers_thread(lambda: make(samples)) or []]

    return _native.engine_of_function(game._native, propose, name, batch)
