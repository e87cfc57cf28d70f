import warnings

import numpy as np
import pytest

import tilewright
from tilewright import InputError, TilewrightWarning


def without_title(fields):
    return {name: value for name, value in fields.items() if name != "title"}


def test_levels_are_those_of_the_command_line(command_line):
    made = tilewright.generate("sokoban", count=5, seed=1, size=(7, 7), targets={"solution_length": (20, 30)})
    printed = command_line("generate --game sokoban --count 5 --seed 1 --size 7x7 --target solution_length=20..30")
    assert len(made) == 5
    for level, fields in zip(made, printed, strict=True):
        assert level.to_dict() == without_title(fields)
        assert (level.rows, level.verdict, level.solution) == (fields["rows"], "playable", fields["solution"])
        assert 20 <= level.metrics["solution_length"] <= 30


def test_the_seed_that_was_drawn_repeats_a_run_on_any_threads():
    generator = tilewright.Generator("zelda", method="gflownet")
    first = tilewright.generate(generator, 4, size=np.array([9, 6]))
    assert first.array.shape == (4, 6, 9)
    assert first == tilewright.generate(generator, 4, size=(9, 6), seed=first.seed, threads=1)
    assert first != tilewright.generate(generator, 4, size=(9, 6))


def test_locked_cells_stay():
    sketch = tilewright.generate("sokoban", seed=3, size=(7, 6))[0].array
    locks = np.zeros(sketch.shape, bool)
    locks[:, :3] = True
    made = tilewright.generate("sokoban", 3, seed=4, sketch=sketch, locks=locks).array
    assert (made[:, locks] == sketch[locks]).all()
    assert (made != sketch).any()


def test_a_missed_target_is_told():
    with pytest.warns(TilewrightWarning) as caught:
        made = tilewright.generate("zelda", 1, seed=1, size=(5, 5), targets={"path_length": 40}, effort=0.01)
    assert str(caught[0].message) == made.shortfall
    assert caught[0].filename == __file__
    assert made[0].missed_targets[0].startswith("path_length=")


def test_examples_may_be_arrays():
    examples = tilewright.generate("zelda", 3, seed=1, size=(8, 5), method="gflownet").array
    made = tilewright.generate("zelda", 2, seed=1, method="markov", examples=examples, raw=True)
    assert made.array.shape == (2, 5, 8)


def test_a_pack_rises():
    with warnings.catch_warnings(action="ignore", category=TilewrightWarning):
        levels = tilewright.pack("sokoban", 4, seed=1, by="solution_length", method="gflownet")
    lengths = [level.metrics["solution_length"] for level in levels]
    assert len(lengths) == 4
    assert lengths == sorted(set(lengths))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"game": "sokobann"}, 'did you mean "sokoban"'),
        ({"method": "nothing"}, "nothing"),
        ({"count": 0}, "count 0"),
        ({"count": 2**40}, "count"),
        ({"seed": -1}, "seed -1"),
        ({"size": 7}, r"\(width, height\)"),
        ({"size": (7, 0.5)}, "height"),
        ({"targets": {"crate": 1}}, "crates"),
        ({"targets": {"crates": (1, 2, 3)}}, r"\(low, high\)"),
        ({"targets": {"crates": float("nan")}}, "not a number"),
        ({"targets": {"crates": 500}}, "impossible"),
        ({"locks": ["x"]}, "need a sketch"),
        ({"sketch": ["@$-."], "locks": ["x?.."]}, r"'\?'"),
        ({"model": "missing.safetensors"}, "missing.safetensors"),
        ({"threads": 0}, "threads"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        tilewright.generate(**{"game": "sokoban", **options})


def test_a_misspelt_option_is_not_ignored():
    with pytest.raises(TypeError, match="target"):
        tilewright.generate("sokoban", target={"crates": 2})
