from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

_Path: TypeAlias = str | PathLike[str]
_Change: TypeAlias = tuple[Entry, list[list[int]], str]

version: str

class InputError(ValueError): ...

class Run:
    def __init__(self, threads: int, /) -> None: ...
    def stop(self) -> None: ...

class Entry:
    size: list[int]
    verdict: Literal["playable", "unplayable", "unknown"] | None
    def tiles(self) -> bytes: ...
    def state(self) -> object: ...
    def restore(self, state: object, /) -> None: ...

class Game:
    identity: int
    name: str
    title: str
    tiles: list[tuple[str, str]]
    metrics: list[str]
    warnings: list[str]
    def json(self, entry: Entry, /) -> str: ...
    def from_rows(self, rows: Sequence[str], name: str, /) -> Entry: ...
    def from_many_rows(self, levels: Sequence[Sequence[str]], name: str, /) -> list[Entry]: ...
    def from_text(self, text: str, /) -> Entry: ...
    def from_arrays(self, arrays: NDArray[np.int64], name: str, /) -> list[Entry]: ...
    def check(self, entries: list[Entry], budget: str, run: Run, /) -> list[Entry]: ...
    def repair(self, entry: Entry, locks: Entry | None, seed: int, run: Run, /) -> _Change: ...
    def tidy(self, entry: Entry, locks: Entry | None, run: Run, /) -> _Change: ...
    def read(self, path: _Path, /) -> tuple[list[Entry], list[str]]: ...
    def write(
        self, entries: list[Entry], path: _Path, inputs: list[str], plain: bool, /
    ) -> tuple[list[Path], list[str]]: ...
    def draw(self, entries: list[Entry], tile_size: int, columns: int, /) -> bytes: ...

class Source:
    method: str
    model: _Path
    script: _Path
    example_files: list[str]
    config: str
    overrides: list[str]
    device: str
    on_warning: Callable[[str], None]
    def set_examples(self, entries: list[Entry], /) -> None: ...

class Request:
    count: int
    seed: int | None
    targets: list[str]
    forbid: str
    needs: list[str]
    parameters: list[str]
    likeness: float
    effort: float
    raw: bool
    tidy: bool
    pool: int
    def set_size(self, size: tuple[int, int], /) -> None: ...
    def set_sketch(self, game: Game, level: Entry, locks: Entry | None, /) -> None: ...

class Made:
    levels: list[Entry]
    seed: int
    shortfall: str
    counts: dict[str, int]

class Engine:
    def generate(self, request: Request, run: Run, /) -> Made: ...
    def pack(self, request: Request, curve: str, by: str, run: Run, /) -> Made: ...

class Task:
    parameters: list[str]
    parts: list[str]
    mode: str
    samples: int | None
    seed: int
    corpus: list[str]
    plot_axes: str
    folder: _Path
    def set_size(self, size: tuple[int, int], /) -> None: ...

class RangePlot:
    file: Path
    x: tuple[str, list[float]]
    y: tuple[str, list[float]]
    def counts(self) -> list[int]: ...
    def write(self) -> bytes: ...

class Measurements:
    table: str
    json: str
    messages: list[str]
    plots: list[RangePlot]

def use_installation(prefix: _Path, /) -> None: ...
def use_only_plugins_in(folder: str, /) -> None: ...
def game_names() -> list[str]: ...
def method_names() -> list[str]: ...
def open_game(name: str, rules: str, allow_checker: bool, /) -> Game: ...
def engine_of_source(game: Game, source: Source, /) -> Engine: ...
def engine_of_function(
    game: Game,
    function: Callable[[dict[str, tuple[float, float]], list[tuple[int, Entry, Entry]]], list[Entry]],
    name: str,
    batch: int,
    /,
) -> Engine: ...
def train(
    game: Game,
    source: Source,
    folder: _Path,
    corpora: list[str],
    resume: bool,
    overwrite: bool,
    on_progress: Callable[[tuple[int, int, float, list[tuple[int, int, float, float]]]], None],
    run: Run,
    /,
) -> Path: ...
def measure(engine: Engine, task: Task, run: Run, /) -> Measurements: ...
