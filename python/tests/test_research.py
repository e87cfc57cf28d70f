import locale
import os
import threading
from pathlib import Path

import numpy as np
import pytest

import tilewright
from tilewright import InputError


def corridor(sample):
    """Playable just if its seed is even, and then in 1 to 3 pushes."""
    width, height = sample.size
    row = "@$" + "-" * int(sample.rng.integers(3)) + "."
    return [(row if sample.seed % 2 == 0 else "$@.").ljust(width, "#")] + ["#" * width] * (height - 1)


def test_our_measures_are_those_of_the_command_line(command_line):
    evaluation = tilewright.evaluate("zelda", method="gflownet", parts="quality", samples=50, seed=4)
    assert evaluation.results == command_line("evaluate quality --game zelda --method gflownet --samples 50 --seed 4")


def test_a_function_is_measured_as_it_is():
    seeds, threads = [], set()

    def watched(sample):
        seeds.append(sample.seed)
        threads.add(threading.get_ident())
        return corridor(sample)

    before = (dict(os.environ), locale.setlocale(locale.LC_ALL))
    evaluation = tilewright.evaluate(
        "sokoban",
        method=watched,
        mode="raw",
        parts="quality",
        samples=200,
        plot=("solution_length", "crates"),
        folder="out",
    )
    playable = sum(seed % 2 == 0 for seed in seeds)
    (quality,) = evaluation.results
    assert (len(seeds), quality["method"], quality["playable"]) == (200, "watched", playable / 200)
    assert threads == {threading.get_ident()}
    plot = evaluation.plots["raw"]
    assert (plot.x, plot.counts.sum(), np.count_nonzero(plot.counts)) == ("solution_length", playable, 3)
    assert plot.png == Path("out/range-raw.png").read_bytes()
    assert str(evaluation) == Path("out/results.txt").read_text()
    assert before == (dict(os.environ), locale.setlocale(locale.LC_ALL))


def test_a_function_is_told_the_targets_and_gets_repaired():
    told = []

    def noise(sample):
        told.append(sample.targets)
        return sample.rng.choice(2, sample.shape, p=[0.8, 0.2])

    made = tilewright.generate("sokoban", 3, seed=1, size=(6, 5), method=noise, targets={"crates": (1, 2)})
    assert told[0] == {"crates": (1, 2)}
    assert [level.verdict for level in tilewright.check_all("sokoban", made.array)] == ["playable"] * 3
    assert made.counts["playable_as_proposed"] == 0 < made.counts["repaired"]


def test_a_batched_function_gives_the_same_levels():
    sizes = []

    def many(samples):
        sizes.append(len(samples))
        return [corridor(sample) for sample in samples]

    options = {"game": "sokoban", "count": 100, "seed": 1, "raw": True}
    assert tilewright.generate(method=tilewright.Batched(many, 32), **options) == tilewright.generate(
        method=corridor, **options
    )
    assert 8 < max(sizes) <= 32


def test_what_a_function_does_wrong_comes_out():
    with pytest.raises(ZeroDivisionError):
        tilewright.generate("sokoban", 100, method=lambda sample: 1 / 0)
    with pytest.raises(InputError, match=r"shape \(6, 5\), not \(5, 6\)"):
        tilewright.generate("sokoban", size=(6, 5), method=lambda sample: np.zeros(sample.size, int))
    with pytest.raises(InputError, match="made 0 levels"):
        tilewright.generate("sokoban", method=tilewright.Batched(lambda samples: []))


def test_a_name_stays_text_in_a_notebook():
    def named(sample):
        return corridor(sample)

    evaluation = tilewright.evaluate("sokoban", method=named, mode="raw", parts="quality", samples=10)
    hostile = tilewright.Evaluation([], "<script>", evaluation.plots)._repr_html_()
    assert "<script>" not in hostile
    assert "data:image/png" in hostile


def test_training_leaves_a_model_that_generates():
    seen = []
    model = tilewright.train("sokoban", "run", settings={"iterations": 5}, seed=1, on_progress=seen.append)
    assert [progress.iteration for progress in seen] == [1, 2, 3, 4, 5]
    assert len(tilewright.generate("sokoban", 4, model=model, raw=True, seed=1)) == 4
    with pytest.raises(InputError, match="run"):
        tilewright.train("sokoban", "run", settings={"iterations": 5})
