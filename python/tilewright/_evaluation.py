from __future__ import annotations

import base64
import html
import json
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, Unpack

from . import _arguments, _installation, _native
from ._arguments import PathLike
from ._game import GameLike
from ._generator import Generator, Source, as_generator
from ._pictures import Picture
from ._running import Run, warn

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_PARTS = ("quality", "control", "locks")


@dataclass(frozen=True)
class RangePlot(Picture):
    """An expressive range: how many playable levels fall into each cell of a grid over two metrics."""

    x: str
    y: str
    x_edges: list[float] = field(repr=False, compare=False)
    y_edges: list[float] = field(repr=False, compare=False)
    counts: NDArray[np.int64] = field(repr=False, compare=False)
    """With a row for each bin of y."""


@dataclass(frozen=True)
class Evaluation:
    results: list[dict[str, Any]]
    """One for each test, as in the command line's JSON."""
    table: str = field(repr=False)
    plots: dict[str, RangePlot]
    """By mode: "raw" or "delivered"."""

    def __str__(self) -> str:
        return self.table

    def _repr_html_(self) -> str:
        pictures = (
            f'<img alt="{mode} range" src="data:image/png;base64,{base64.b64encode(plot.png).decode()}">'
            for mode, plot in self.plots.items()
        )
        return f"<pre>{html.escape(self.table)}</pre>{''.join(pictures)}"


def _drawn(plot: _native.RangePlot) -> RangePlot:
    import numpy as np

    (x, x_edges), (y, y_edges) = plot.x, plot.y
    counts = np.array(plot.counts(), np.int64).reshape(len(y_edges) - 1, len(x_edges) - 1)
    with _installation.lettering():
        return RangePlot(plot.write(), x, y, x_edges, y_edges, counts)


def _evaluation(measured: _native.Measurements) -> Evaluation:
    plots = {plot.file.stem.removeprefix("range-"): _drawn(plot) for plot in measured.plots}
    return Evaluation([json.loads(line) for line in measured.json.splitlines()], measured.table, plots)


def evaluate(
    game: GameLike | Generator,
    *,
    parts: str | Iterable[str] = _PARTS,
    mode: Literal["raw", "delivered", "both"] = "both",
    samples: int | None = None,
    size: Sequence[int] | None = None,
    seed: int = 1,
    parameters: Mapping[str, object] | None = None,
    plot: tuple[str, str] | None = None,
    corpus: PathLike | Iterable[PathLike] = (),
    folder: PathLike | None = None,
    threads: int | None = None,
    **source: Unpack[Source],
) -> Evaluation:
    """Measures one of our generators, or your own function, given as `method`.

    Raw figures are of its first attempts, and delivered ones of what comes out after retries and repair. `plot` names
    the metrics of the range plots. With a `folder`, the tables and plots are written there too.
    """
    generator = as_generator(game, source)
    task = _native.Task()
    chosen = [_arguments.one_of("part", part, _PARTS) for part in _arguments.words(parts)]
    task.parts = [] if set(chosen) == set(_PARTS) else chosen
    task.mode = _arguments.one_of("mode", mode, ("raw", "delivered", "both"))
    if samples is not None:
        task.samples = _arguments.whole("samples", samples, 1)
    if size is not None:
        task.set_size(_arguments.size(size))
    task.seed = _arguments.seed(seed)
    task.parameters = _arguments.settings(parameters)
    task.plot_axes = ",".join(_arguments.words(plot or ()))
    task.corpus = _arguments.paths(corpus)
    run = Run(threads)
    engine = generator._engine(run)
    with tempfile.TemporaryDirectory() as scratch:
        task.folder = folder or scratch
        try:
            measured = run.finish(lambda: _native.measure(engine, task, run.native))
        except KeyboardInterrupt as interrupt:
            if partial := vars(interrupt).get("finished"):
                vars(interrupt)["finished"] = _evaluation(partial)
            raise
        evaluation = _evaluation(measured)
    generator._pass_on_warnings()
    warn(measured.messages)
    return evaluation
