"""Checks, generates and repairs tile levels, with a solver that proves them playable.

    >>> import tilewright
    >>> made = tilewright.generate("sokoban", count=5, seed=1, size=(7, 7), targets={"solution_length": (20, 30)})
    >>> tilewright.check("sokoban", ["@$-."]).verdict
    'playable'

The manual's page is docs/python.md.
"""

from . import _installation, _native
from ._checking import Change, check, check_all, repair, tidy
from ._evaluation import Evaluation, RangePlot, evaluate
from ._files import read, write
from ._functions import Batched, Sample
from ._game import Game, Tile, games, methods
from ._generation import Generated, generate, pack
from ._generator import Generator
from ._level import Level, LevelLike, Levels, Picture, draw
from ._native import InputError
from ._running import TilewrightWarning
from ._training import Progress, SizeProgress, train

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
