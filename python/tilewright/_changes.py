from dataclasses import dataclass

from . import _arguments, _native
from ._game import GameLike, as_game
from ._level import Level, LevelLike, as_level, as_locks
from ._running import Run


@dataclass(frozen=True)
class Change:
    """What came of repairing or tidying a level."""

    level: Level
    changed: list[tuple[int, int]]
    """The cells that differ, each as (x, y)."""
    failure: str | None
    """Why it is still not playable, or not tidy."""

    def _repr_png_(self) -> bytes:
        return self.level._repr_png_()


def _change(original: Level, outcome: tuple[_native.Entry, list[list[int]], str]) -> Change:
    entry, cells, failure = outcome
    return Change(Level._of(original.game, entry, original._file), [(x, y) for x, y in cells], failure or None)


def repair(
    game: GameLike, level: LevelLike, *, locks: LevelLike | None = None, seed: int = 0, threads: int | None = None
) -> Change:
    """Makes a level playable with few changes, none of them where `locks` is true."""
    opened = as_game(game)
    given, kept, number = as_level(opened, level), as_locks(opened, locks), _arguments.seed(seed)
    run = Run(threads)
    return run.finish(lambda: _change(given, opened._native.repair(given._entry, kept, number, run.native)))


def tidy(game: GameLike, level: LevelLike, *, locks: LevelLike | None = None) -> Change:
    """Clears a playable puzzle of what plays no part, except where `locks` is true."""
    opened = as_game(game)
    given, kept = as_level(opened, level), as_locks(opened, locks)
    run = Run()
    return run.finish(lambda: _change(given, opened._native.tidy(given._entry, kept, run.native)))
