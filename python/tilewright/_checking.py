from collections.abc import Iterable

from ._game import GameLike, as_game
from ._level import ArrayLike, Level, LevelLike, Levels, as_level, as_levels
from ._running import Run


def check(game: GameLike, level: LevelLike, *, budget: str | int = "normal") -> Level:
    """The level with the solver's verdict. `budget` is "quick", "normal", "deep" or a number of nodes."""
    opened = as_game(game)
    return check_all(opened, [as_level(opened, level)], budget=budget, threads=1)[0]


def check_all(
    game: GameLike,
    levels: Iterable[LevelLike] | ArrayLike,
    *,
    budget: str | int = "normal",
    threads: int | None = None,
) -> Levels:
    """The same for many levels, or an array of (count, height, width), on all cores."""
    opened = as_game(game)
    given = as_levels(opened, levels)
    run = Run(threads)

    def work() -> Levels:
        checked = opened._native.check([level._entry for level in given], str(budget), run.native)
        return Levels(Level._of(opened, entry, level._file) for entry, level in zip(checked, given, strict=False))

    return run.finish(work)
