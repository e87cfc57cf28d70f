import os
from typing import NamedTuple, TypeAlias

from . import _native
from ._arguments import PathLike
from ._running import warn


class Tile(NamedTuple):
    symbol: str
    name: str


class Game:
    """A shipped game by its name, or your own by its YAML or PuzzleScript file.

    `rules` chooses among the ways to judge a game that has several. A game's file may name a program that checks its
    levels, which runs only with `allow_checker`.
    """

    def __init__(self, name: PathLike, *, rules: str = "", allow_checker: bool = False) -> None:
        self._native = _native.open_game(os.fspath(name), rules, allow_checker)
        self._opened_as = (os.path.abspath(name) if os.path.isfile(name) else os.fspath(name), rules, allow_checker)
        warn(self._native.warnings)

    @property
    def name(self) -> str:
        return self._native.name

    @property
    def title(self) -> str:
        return self._native.title

    @property
    def tiles(self) -> list[Tile]:
        """A tile's number in an array is its place in this list."""
        return [Tile(*tile) for tile in self._native.tiles]

    @property
    def metrics(self) -> list[str]:
        return self._native.metrics

    def __repr__(self) -> str:
        return f"Game({self._opened_as[0]!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Game) and self._native.identity == other._native.identity

    def __hash__(self) -> int:
        return self._native.identity

    def __reduce__(self) -> tuple[object, ...]:
        return _reopen, self._opened_as


GameLike: TypeAlias = Game | PathLike


def _reopen(name: str, rules: str, allow_checker: bool) -> Game:
    return Game(name, rules=rules, allow_checker=allow_checker)


def as_game(game: GameLike) -> Game:
    return game if isinstance(game, Game) else Game(game)


def games() -> list[str]:
    """The names of the shipped games."""
    return _native.game_names()


def methods() -> list[str]:
    """The names of the ways to generate levels."""
    return _native.method_names()
