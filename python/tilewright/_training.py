from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple, Unpack

from . import _arguments, _native
from ._arguments import PathLike
from ._game import GameLike, as_game
from ._generator import Learning, native_source, refuse_unknown
from ._running import Run


class SizeProgress(NamedTuple):
    width: int
    height: int
    playable: float
    """The share of recent samples."""
    loss: float


class Progress(NamedTuple):
    iteration: int
    iterations: int
    """At most, since some runs stop when they no longer improve."""
    seconds_left: float
    sizes: list[SizeProgress]


def train(
    game: GameLike,
    folder: PathLike,
    *,
    method: str = "",
    corpus: PathLike | Iterable[PathLike] = (),
    seed: int | None = None,
    resume: bool = False,
    overwrite: bool = False,
    on_progress: Callable[[Progress], object] | None = None,
    threads: int | None = None,
    **learning: Unpack[Learning],
) -> Path:
    """Trains into the folder, and returns the model's file. Ctrl+C leaves a checkpoint, from which `resume` goes on."""
    refuse_unknown(learning, Learning.__annotations__)
    opened = as_game(game)
    source = native_source(opened, method, learning)
    if seed is not None:
        source.overrides = [*source.overrides, f"seed={_arguments.seed(seed)}"]
    corpora = _arguments.paths(corpus)
    run = Run(threads)

    def tell(facts: tuple[int, int, float, list[tuple[int, int, float, float]]]) -> None:
        if on_progress is not None:
            progress = Progress(*facts[:3], [SizeProgress(*size) for size in facts[3]])
            run.on_callers_thread(lambda: on_progress(progress))

    return run.finish(
        lambda: _native.train(opened._native, source, folder, corpora, resume, overwrite, tell, run.native)
    )
