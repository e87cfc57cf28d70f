from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Unpack

from . import _arguments, _native
from ._game import Game, GameLike
from ._generator import Generator, Source, as_generator
from ._level import Level, LevelLike, Levels, as_level, as_locks
from ._native import InputError
from ._running import Run, warn


class Generated(Levels):
    """The levels of one call, and how it went."""

    seed: int
    """Give it again for the same levels."""
    shortfall: str | None
    """Why they are too few, or miss their targets."""
    counts: dict[str, int]
    """What became of the candidates. `playable_as_proposed` is of `proposed`, before any repair. A pack has none."""


def _request(
    count: int,
    seed: int | None,
    size: Sequence[int] | None,
    targets: _arguments.Targets | None,
    forbid: str,
    needs: str | Iterable[str],
    parameters: Mapping[str, object] | None,
    effort: float,
) -> _native.Request:
    request = _native.Request()
    request.count = _arguments.whole("count", count, 1)
    if seed is not None:
        request.seed = _arguments.seed(seed)
    if size is not None:
        request.set_size(_arguments.size(size))
    request.targets = _arguments.targets(targets)
    request.forbid = forbid
    request.needs = _arguments.words(needs)
    request.parameters = _arguments.settings(parameters)
    request.effort = effort
    return request


def _generated(game: Game, made: _native.Made) -> Generated:
    levels = Generated(Level._of(game, entry) for entry in made.levels)
    levels.seed, levels.shortfall, levels.counts = made.seed, made.shortfall or None, made.counts
    return levels


def _make(
    generator: Generator, threads: int | None, work: Callable[[_native.Engine, _native.Run], _native.Made]
) -> Generated:
    run = Run(threads)
    engine = generator._engine(run)
    levels = run.finish(lambda: _generated(generator.game, work(engine, run.native)))
    generator._pass_on_warnings()
    warn([levels.shortfall] if levels.shortfall else [])
    return levels


def generate(
    game: GameLike | Generator,
    count: int = 1,
    *,
    seed: int | None = None,
    size: Sequence[int] | None = None,
    targets: _arguments.Targets | None = None,
    sketch: LevelLike | None = None,
    locks: LevelLike | None = None,
    likeness: float = 0,
    forbid: str = "",
    needs: str | Iterable[str] = (),
    parameters: Mapping[str, object] | None = None,
    effort: float = 1,
    raw: bool = False,
    tidy: bool = True,
    pool: int | None = None,
    threads: int | None = None,
    **source: Unpack[Source],
) -> Generated:
    """Distinct levels that the solver has proven playable. It warns if they are too few, or miss their targets.

    `size` is (width, height), and a target is a value or (low, high). The levels keep the sketch's tiles where `locks`
    is true. With `raw`, they are the generator's first attempts, playable or not.
    """
    generator = as_generator(game, source)
    request = _request(count, seed, size, targets, forbid, needs, parameters, effort)
    request.likeness, request.raw, request.tidy = likeness, raw, tidy
    request.pool = 0 if pool is None else _arguments.whole("pool", pool, 1)
    if sketch is not None:
        drawn = as_level(generator.game, sketch, "sketch")
        request.set_sketch(generator.game._native, drawn._entry, as_locks(generator.game, locks))
    elif locks is not None:
        raise InputError("locks need a sketch")
    return _make(generator, threads, lambda engine, run: engine.generate(request, run))


def pack(
    game: GameLike | Generator,
    count: int = 10,
    *,
    curve: str = "steady",
    by: str = "",
    seed: int | None = None,
    size: Sequence[int] | None = None,
    targets: _arguments.Targets | None = None,
    forbid: str = "",
    needs: str | Iterable[str] = (),
    parameters: Mapping[str, object] | None = None,
    effort: float = 1,
    threads: int | None = None,
    **source: Unpack[Source],
) -> Generated:
    """Levels from easiest to hardest. The metric `by` rises along a curve that is steady, slow, fast or wavy."""
    request = _request(count, seed, size, targets, forbid, needs, parameters, effort)
    return _make(as_generator(game, source), threads, lambda engine, run: engine.pack(request, curve, by, run))
