import os
from collections.abc import Iterable
from pathlib import Path

from ._arguments import PathLike
from ._game import GameLike, as_game
from ._level import Level, Levels, of_one_game
from ._running import Run, warn


def read(game: GameLike, path: PathLike) -> Levels:
    """The levels of a file or a folder, not yet checked. It warns of all that it guesses or leaves out."""
    opened = as_game(game)
    entries, remarks = Run().finish(lambda: opened._native.read(path))
    warn(remarks)
    file = os.path.abspath(path)
    return Levels(Level._of(opened, entry, file) for entry in entries)


def write(path: PathLike, levels: Level | Iterable[Level], *, plain: bool = False) -> list[Path]:
    """Writes in the format that the extension names, and returns all the files that this took.

    Levels that were read from a Tiled map or an LDtk project go back into it, unless `plain` is set. If the file is one
    that they were read from, a copy of it is kept.
    """
    game, chosen = of_one_game(levels)
    inputs = [file for file in {level._file for level in chosen} if file is not None and os.path.exists(file)]
    entries = [level._entry for level in chosen]
    files, remarks = Run().finish(lambda: game._native.write(entries, path, inputs, plain))
    warn(remarks)
    return files
