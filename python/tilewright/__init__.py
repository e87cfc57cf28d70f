"""Checks, generates and repairs tile levels, with a solver that proves them playable.

    >>> import tilewright
    >>> made = tilewright.generate("sokoban", count=5, seed=1, size=(7, 7), targets={"solution_length": (20, 30)})
    >>> tilewright.check("sokoban", ["@$-."]).verdict
    'playable'

The manual's page is docs/python.md.
"""

import typing

from . import _installation, _native
from ._checking import check, check_all
from ._game import Game, Tile, games, methods
from ._level import Level, LevelLike, Levels
from ._native import InputError
from ._running import TilewrightWarning

if typing.TYPE_CHECKING:
    from ._changes import Change, repair, tidy
    from ._evaluation import Evaluation, RangePlot, evaluate
    from ._files import read, write
    from ._functions import Batched, Sample
    from ._generation import Generated, generate, pack
    from ._generator import Generator
    from ._pictures import Picture, draw
    from ._training import Progress, SizeProgress, train
else:
    # Importing these takes as long as checking 1,500 small levels, so each waits until one of its names is used.
    _LATE_MODULES = ("files", "pictures", "changes", "functions", "generator", "generation", "training", "evaluation")

    def __getattr__(name: str) -> object:
        if name in __all__:
            from importlib import import_module

            for module in _LATE_MODULES:
                if found := vars(import_module(f"._{module}", __name__)).get(name):
                    return globals().setdefault(name, found)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


__version__: str = _native.version
__all__ = [
    "Batched",
    "Change",
    "Evaluation",
    "Game",
    "Generated",
    "Generator",
    "InputError",
    "Level",
    "LevelLike",
    "Levels",
    "Picture",
    "Progress",
    "RangePlot",
    "Sample",
    "SizeProgress",
    "Tile",
    "TilewrightWarning",
    "check",
    "check_all",
    "draw",
    "evaluate",
    "games",
    "generate",
    "methods",
    "pack",
    "read",
    "repair",
    "tidy",
    "train",
    "write",
]

_installation.use_package_files()
