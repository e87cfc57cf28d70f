import copy
import pickle
import struct
from pathlib import Path

import numpy as np
import pytest

import tilewright
from tilewright import InputError, Level

OWN_GAME = """tilewright_game: 1
name: walk
size: 4x1
movement: walk
tiles:
  - {symbol: ".", name: Floor, is: floor}
  - {symbol: "#", name: Wall, is: wall}
  - {symbol: "P", name: Player, is: player}
  - {symbol: "E", name: Exit, is: marker}
goals:
  - reach: exit
"""


def png_size(png):
    assert png.startswith(b"\x89PNG")
    return struct.unpack(">II", png[16:24])


def test_every_form_of_a_level_gets_the_same_verdict():
    rows = ["@$-.", "##--"]
    symbols = [tile.symbol for tile in tilewright.Game("sokoban").tiles]
    numbers = [[symbols.index(letter) for letter in row] for row in rows]
    forms = [
        rows,
        tuple(rows),
        "\n".join(rows),
        numbers,
        np.array(numbers, np.int8),
        np.asfortranarray(numbers, np.uint64),
        np.array(numbers)[:, ::-1][:, ::-1],
        np.array(rows),
        np.array([list(row) for row in rows]),
        Level("sokoban", rows),
    ]
    for form in forms:
        checked = tilewright.check("sokoban", form)
        assert (checked.rows, checked.verdict, checked.solution) == (rows, "playable", "RR")
        assert checked.array.tolist() == np.asarray(checked).tolist() == numbers
        assert checked.size == (4, 2)


def test_an_unplayable_level_says_why_and_where():
    checked = tilewright.check("sokoban", ["$@-."])
    assert (checked.verdict, checked.playable, checked.solution, checked.cells) == ("unplayable", False, None, [[0, 0]])
    assert "crate" in checked.reason


def test_a_spent_budget_is_no_verdict():
    assert tilewright.check("sokoban", ["@-----", "-$-$--", "-$----", "---..."], budget=1).verdict == "unknown"


@pytest.mark.parametrize("game", ["sokoban", "zelda", "dave", "vault"])
@pytest.mark.parametrize("threads", [1, 3])
def test_a_batch_matches_the_command_line(game, threads, command_line):
    arrays = tilewright.generate(game, 60, seed=2, method="gflownet", raw=True).array
    arrays[::3, 2, 2] = np.random.default_rng(0).integers(0, 4, 20)
    checked = tilewright.check_all(game, arrays, threads=threads)
    Path("levels.txt").write_text("\n\n".join(map(str, checked)))
    assert [level.to_dict() for level in checked] == command_line(f"check --game {game} levels.txt")
    assert {level.verdict for level in checked} == {"playable", "unplayable"}
    assert (checked.array == arrays).all()


@pytest.mark.parametrize(
    ("level", "message"),
    [
        (["@$-.", "--?-"], r"level:2:3: .*\?"),
        (["@$-.", "--"], "level:2"),
        ([], "no rows"),
        ([[0, 1], [0]], "rows differ in length"),
        (np.array([[0, 0], [0, 256]]), r"level\[1, 1\] is 256"),
        (np.array([[-1]]), "is -1"),
        (np.zeros((2, 2)), "float64"),
        (np.zeros((2, 0), int), "no cells"),
        (np.zeros((2, 2, 2), int), r"shape is \(2, 2, 2\)"),
        (np.zeros((2, 5000), int), "5000"),
        (None, "expected rows"),
    ],
)
def test_a_bad_level_is_refused_with_its_place(level, message):
    with pytest.raises(InputError, match=message):
        tilewright.check("sokoban", level)


def test_a_bad_level_of_a_batch_is_named():
    with pytest.raises(InputError, match=r"levels\[1\]:1:2"):
        tilewright.check_all("sokoban", [["@$."], ["@?."]])
    with pytest.raises(ValueError, match=r"levels\[1\]\[0, 0\] is 99"):
        tilewright.check_all("sokoban", np.array([[[0]], [[99]]]))
    with pytest.raises(InputError, match="of sokoban, not of zelda"):
        tilewright.check("zelda", Level("sokoban", ["@$."]))
    assert tilewright.check_all("sokoban", []) == []


def test_repair_keeps_the_locks_and_lists_its_changes():
    broken = Level("sokoban", ["-#---", "@$#.-", "-----"])
    locks = np.zeros((3, 5), bool)
    locks[1, :3] = True
    for form in (locks, [".....", "xxx..", "....."]):
        repair = tilewright.repair("sokoban", broken, locks=form)
        differs = repair.level.array != broken.array
        assert (repair.failure, tilewright.check("sokoban", repair.level.rows).verdict) == (None, "playable")
        assert sorted(repair.changed) == sorted((x, y) for y, x in np.argwhere(differs))
        assert not differs[locks].any()
    hopeless = tilewright.repair("sokoban", broken, locks=np.ones((3, 5), bool))
    assert hopeless.failure
    assert hopeless.level == broken
    with pytest.raises(InputError, match="5x3, but its locks are 3x5"):
        tilewright.repair("sokoban", broken, locks=locks.T)


def test_tidy_walls_up_what_cannot_be_reached():
    tidied = tilewright.tidy("sokoban", ["@$-.#-", "----#-"])
    assert tidied.level.playable
    assert [row[-1] for row in tidied.level.rows] == ["#", "#"]


def test_levels_survive_pickle_and_copy():
    levels = tilewright.check_all("sokoban", [["@$-."], ["$@-."]])
    for again in (pickle.loads(pickle.dumps(levels)), copy.deepcopy(levels)):
        assert [level.to_dict() for level in again] == [level.to_dict() for level in levels]
        assert len({*again, *levels}) == 2


def test_a_notebook_gets_pictures():
    wide, tall = (tilewright.check("sokoban", rows) for rows in (["@$-."], list("@$-.")))
    width, height = png_size(wide._repr_png_())
    assert width > 2 * height
    assert png_size(tall._repr_png_()) == (height, width)
    assert wide._repr_png_() != Level("sokoban", wide.rows)._repr_png_()
    assert png_size(tilewright.draw([wide] * 3, columns=1).png)[1] > 2 * height
    assert tilewright.Levels()._repr_png_() is None


@pytest.mark.parametrize("name", ["pack ü.jsonl", "pack.xsb", "world.ldtk"])
@pytest.mark.filterwarnings("ignore::tilewright.TilewrightWarning")
def test_files_give_their_levels_back(name):
    walled = Level("sokoban", ["######", "#@$-.#", "######"])
    assert Path(name) in tilewright.write(name, [walled])
    assert tilewright.read("sokoban", name) == [walled]


def test_writing_over_the_file_that_was_read_keeps_a_copy():
    Path("pack.txt").write_text("@$#.\n")
    repaired = tilewright.repair("sokoban", tilewright.read("sokoban", "pack.txt")[0]).level
    with pytest.warns(tilewright.TilewrightWarning, match="kept as"):
        tilewright.write("pack.txt", repaired)
    assert Path("pack.txt.~1~").read_text() == "@$#.\n"
    assert tilewright.read("sokoban", "pack.txt") == [repaired]


def test_a_game_is_read_again_when_its_file_changes():
    Path("walk.yaml").write_text(OWN_GAME)
    assert not tilewright.check("walk.yaml", ["P#.E"]).playable
    Path("walk.yaml").write_text(OWN_GAME.replace('"#"', '"W"').replace('"."', '"#"'))
    assert tilewright.check(Path("walk.yaml"), ["P##E"]).playable
