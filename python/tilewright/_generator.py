import os
from collections.abc import Iterable, Mapping
from typing import TypedDict, Unpack, cast

from . import _arguments, _native
from ._arguments import PathLike
from ._functions import Function, engine_of
from ._game import Game, GameLike, as_game
from ._level import ArrayLike, LevelLike, as_level, as_levels
from ._native import InputError
from ._running import Run, warn


class Learning(TypedDict, total=False):
    """What a method learns from, and how."""

    examples: PathLike | Iterable[PathLike | LevelLike] | ArrayLike
    """Levels to imitate, or the files and folders that hold them."""
    config: PathLike
    """The name of a preset, or a YAML file of changes to it."""
    settings: Mapping[str, object]
    """Single changes on top of that."""
    device: str


class Source(Learning, total=False):
    """What a generator is made from. With none of it, it is the game's default one."""

    method: str | Function
    """One of `methods()`, or your own function."""
    model: PathLike
    """A model's file, or the folder that training left."""
    script: PathLike


def refuse_unknown(given: Iterable[str], known: Iterable[str]) -> None:
    if unknown := set(given) - set(known):
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")


def native_source(game: Game, method: str, learning: Learning) -> _native.Source:
    source = _native.Source()
    source.method = method
    source.config = os.fspath(learning.get("config", ""))
    source.overrides = _arguments.settings(learning.get("settings"))
    source.device = learning.get("device", "auto")
    examples = learning.get("examples", [])
    if hasattr(examples, "__array__"):
        levels = as_levels(game, cast(ArrayLike, examples), "examples")
    else:
        each = [examples] if isinstance(examples, str | os.PathLike) else list(examples)
        source.example_files = [os.fspath(file) for file in each if isinstance(file, str | os.PathLike)]
        levels = [
            as_level(game, level, f"examples[{index}]")
            for index, level in enumerate(each)
            if not isinstance(level, str | os.PathLike)
        ]
    source.set_examples([level._entry for level in levels])
    return source


class Generator:
    """A game with a generator that stays loaded. Give it in place of the game, for many calls."""

    def __init__(self, game: GameLike, **source: Unpack[Source]) -> None:
        refuse_unknown(source, Source.__annotations__)
        self.game = as_game(game)
        self._warnings: list[str] = []
        self._maker: _native.Engine | Function
        method = source.get("method", "")
        if not isinstance(method, str):
            if others := source.keys() - {"method"}:
                raise InputError(f"a function has no use for {min(others)}")
            self._maker = method
            return
        native = native_source(self.game, method, source)
        native.model = source.get("model", "")
        native.script = source.get("script", "")
        native.on_warning = self._warnings.append
        self._maker = _native.engine_of_source(self.game._native, native)

    def _engine(self, run: Run) -> _native.Engine:
        return self._maker if isinstance(self._maker, _native.Engine) else engine_of(self.game, self._maker, run)

    def _pass_on_warnings(self) -> None:
        messages = self._warnings.copy()
        self._warnings.clear()
        warn(messages)


def as_generator(game: GameLike | Generator, source: Source) -> Generator:
    if not isinstance(game, Generator):
        return Generator(game, **source)
    refuse_unknown(source, Source.__annotations__)
    if source:
        raise InputError(f"{min(source)} goes to the Generator when it is made")
    return game
