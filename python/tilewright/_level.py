"""Levels, and their ways in and out: rows and arrays. NumPy is imported only when it is needed."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, cast

from . import _native
from ._game import Game, GameLike, as_game
from ._native import InputError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import DTypeLike, NDArray

_MOST_LEVELS_SHOWN = 24


class ArrayLike(Protocol):
    def __array__(self) -> Any: ...


LevelLike: TypeAlias = str | Sequence[str] | Sequence[Sequence[int]] | ArrayLike
"""A Level, its rows, one text of them, or an array of tile numbers with a row for each of the level's."""


class Level:
    """A level of a game. Once the solver has seen it, it has the other fields of the command line's JSON too."""

    game: Game
    _entry: _native.Entry
    _file: str | None = None

    def __init__(self, game: GameLike, level: LevelLike) -> None:
        vars(self).update(vars(as_level(as_game(game), level)))

    @classmethod
    def _of(cls, game: Game, entry: _native.Entry, file: str | None = None) -> Level:
        level = cls.__new__(cls)
        level.game, level._entry, level._file = game, entry, file
        return level

    def to_dict(self) -> dict[str, Any]:
        """The command line's JSON object."""
        return cast(dict[str, Any], json.loads(self.game._native.json(self._entry)))

    @cached_property
    def _fields(self) -> dict[str, Any]:
        return self.to_dict()

    @property
    def rows(self) -> list[str]:
        return list(self._fields["rows"])

    @property
    def array(self) -> NDArray[np.uint8]:
        """The numbers of its tiles, with the shape (height, width). It is a copy."""
        import numpy as np

        return np.frombuffer(bytearray(self._entry.tiles()), np.uint8).reshape(self.size[::-1])

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height."""
        width, height = self._entry.size
        return width, height

    @property
    def verdict(self) -> Literal["playable", "unplayable", "unknown"] | None:
        """None if it has not been checked, and "unknown" if the solver ran out of budget."""
        return self._entry.verdict

    @property
    def playable(self) -> bool:
        return self.verdict == "playable"

    @property
    def solution(self) -> str | None:
        """The moves, in the game's own letters."""
        return self._fields.get("solution")

    @property
    def optimal(self) -> bool:
        """Whether the solver has proven that no solution is shorter."""
        return self.playable and bool(self._fields.get("optimal", True))

    @property
    def metrics(self) -> dict[str, float]:
        return dict(self._fields.get("metrics", {}))

    @property
    def reason(self) -> str | None:
        """Why it is unplayable or undecided."""
        return self._fields.get("reason")

    @property
    def cells(self) -> list[list[int]]:
        """Where it is at fault, each as [x, y]."""
        return [list(cell) for cell in self._fields.get("cells", [])]

    @property
    def caveat(self) -> str | None:
        """Why it cannot be won in real play, though it passes the game's test."""
        return self._fields.get("caveat")

    @property
    def missed_targets(self) -> list[str]:
        return list(self._fields.get("missed_targets", []))

    @property
    def title(self) -> str | None:
        return self._fields.get("title")

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("a level's array is always a copy")
        return self.array if dtype is None else self.array.astype(dtype)

    def __str__(self) -> str:
        return "\n".join(self.rows)

    def __repr__(self) -> str:
        return f"<Level of {self.game.name}, {self.verdict or 'not checked'}: {self.rows}>"

    def _repr_png_(self) -> bytes:
        from ._pictures import draw

        return draw(self).png

    def __eq__(self, other: object) -> bool:
        """Two levels are equal if they have the same game and tiles."""
        return isinstance(other, Level) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[Game, tuple[int, int], bytes]:
        return self.game, self.size, self._entry.tiles()

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickled, (self.game, self.rows, self._entry.state())


def _unpickled(game: Game, rows: list[str], state: object) -> Level:
    level = as_level(game, rows)
    level._entry.restore(state)
    return level


class Levels(list[Level]):
    """A list that a notebook draws."""

    @property
    def array(self) -> NDArray[np.uint8]:
        """All their arrays, with the shape (count, height, width)."""
        import numpy as np

        if len(sizes := {level.size for level in self}) > 1:
            raise InputError(f"levels of {len(sizes)} different sizes do not fit into one array")
        return np.stack([level.array for level in self]) if self else np.zeros((0, 0, 0), np.uint8)

    def _repr_png_(self) -> bytes | None:
        from ._pictures import draw

        return draw(self[:_MOST_LEVELS_SHOWN], tile_size=24).png if self else None


def of_one_game(levels: Level | Iterable[Level]) -> tuple[Game, list[Level]]:
    chosen = [levels] if isinstance(levels, Level) else list(levels)
    if not chosen or not all(isinstance(level, Level) for level in chosen):
        raise InputError("expected one or more Levels; Level(game, rows) makes one")
    return chosen[0].game, [as_level(chosen[0].game, level) for level in chosen]


def _is_rows(level: object) -> bool:
    return isinstance(level, list | tuple) and all(isinstance(row, str) for row in level)


def _array_of(value: object, name: str) -> NDArray[Any]:
    import numpy as np

    try:
        return np.asarray(value)
    except ValueError as error:
        raise InputError(f"{name}: its rows differ in length") from error


def _entries_of_numbers(game: Game, arrays: NDArray[Any], name: str) -> list[_native.Entry]:
    import numpy as np

    if arrays.dtype.kind not in "iub":
        raise InputError(f"{name.format('...')} holds {arrays.dtype}, but tile numbers are integers")
    return game._native.from_arrays(np.ascontiguousarray(arrays, np.int64), name)


def as_level(game: Game, level: LevelLike, name: str = "level") -> Level:
    if isinstance(level, Level):
        if level.game is game or level.game == game:
            return level
        if level.game.name != game.name and level.game.tiles != game.tiles:
            raise InputError(f"{name} is of {level.game.name}, not of {game.name}")
        # The game's file has been edited, or it is judged by other rules.
        level = level.rows
    if isinstance(level, str):
        return Level._of(game, game._native.from_text(level))
    if _is_rows(level):
        return Level._of(game, game._native.from_rows(cast(Sequence[str], level), name))
    array = _array_of(level, name)
    if array.dtype.kind == "U" and array.ndim in (1, 2):
        return as_level(game, ["".join(row) for row in array], name)
    if array.ndim != 2:
        raise InputError(f"{name}: expected rows, or an array of (height, width), but its shape is {array.shape}")
    return Level._of(game, _entries_of_numbers(game, array[None], name)[0])


def as_levels(game: Game, levels: Iterable[LevelLike] | ArrayLike, name: str = "levels") -> list[Level]:
    if isinstance(levels, str | Level):
        raise InputError(f"{name}: expected several levels, but this is one")
    if hasattr(levels, "__array__"):
        levels = arrays = _array_of(levels, name)
        if arrays.dtype.kind not in "UO":
            if arrays.ndim != 3:
                raise InputError(
                    f"{name}: expected an array of (count, height, width), but its shape is {arrays.shape}"
                )
            entries = _entries_of_numbers(game, arrays, name + "[{}]") if len(arrays) else []
            return [Level._of(game, entry) for entry in entries]
    given: list[Any] = list(levels)
    # Asking each level for its form would take as long as reading it.
    if set(map(type, given)) == {list} and set(map(type, chain.from_iterable(given))) == {str}:
        return [Level._of(game, entry) for entry in game._native.from_many_rows(given, name)]
    return [as_level(game, level, f"{name}[{index}]") for index, level in enumerate(given)]


def as_locks(game: Game, locks: LevelLike | None) -> _native.Entry | None:
    """From an array that is true where a cell must stay, or from rows of x and full stops."""
    if locks is None:
        return None
    if isinstance(locks, str) or _is_rows(locks):
        rows = locks.split() if isinstance(locks, str) else cast(Sequence[str], locks)
        if strange := set("".join(rows)) - set("x."):
            raise InputError(f"locks: expected x to keep a cell and . to free it, but found {min(strange)!r}")
        locks = [[letter == "x" for letter in row] for row in rows]
    array = _array_of(locks, "locks")
    if array.dtype.kind not in "iub" or ((array != 0) & (array != 1)).any():
        raise InputError("locks: expected True to keep a cell and False to free it")
    return as_level(game, array, "locks")._entry
