from collections.abc import Iterable
from dataclasses import dataclass, field

from . import _arguments
from ._level import Level, of_one_game


@dataclass(frozen=True)
class Picture:
    """A notebook shows it."""

    png: bytes = field(repr=False)

    def _repr_png_(self) -> bytes:
        return self.png


def draw(levels: Level | Iterable[Level], *, tile_size: int = 32, columns: int | None = None) -> Picture:
    """Levels side by side, with the routes or the faults of those that have been checked."""
    game, chosen = of_one_game(levels)
    tile_size = _arguments.whole("tile_size", tile_size, 1, 1024)
    columns = 0 if columns is None else _arguments.whole("columns", columns, 1)
    return Picture(game._native.draw([level._entry for level in chosen], tile_size, columns))
