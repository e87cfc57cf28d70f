import os
import signal
import threading

import pytest

import tilewright

# A search that ends only with its budget, which no test could wait for.
ENDLESS = {"level": ["@" + "-" * 29, *["-$$-" * 7 + "--", "-" * 30] * 4, *["." * 28 + "--"] * 2], "budget": 10**9}


@pytest.fixture(autouse=True)
def listening_for_ctrl_c():
    # A shell's background job starts with the signal ignored, and Python leaves it so.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


def press_ctrl_c():
    os.kill(os.getpid(), signal.SIGINT)


def test_ctrl_c_stops_a_batch_and_keeps_what_was_checked():
    # The timer needs the GIL, so this would also hang if checking held it.
    threading.Timer(0.5, press_ctrl_c).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        tilewright.check_all("sokoban", [["@$."], *[ENDLESS["level"]] * 1000], budget=ENDLESS["budget"], threads=1)
    assert 1 <= len(caught.value.finished) < 1000
    assert {level.verdict for level in caught.value.finished} == {"playable"}


def test_ctrl_c_stops_generating():
    threading.Timer(0.5, press_ctrl_c).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        tilewright.generate("sokoban", 10**6, size=(12, 12))
    assert all(level.playable for level in caught.value.finished)


def test_ctrl_c_in_a_function_leaves_only_its_own_levels():
    calls = []

    def interrupted(sample):
        calls.append(sample)
        if len(calls) == 3000:
            press_ctrl_c()
        return ["@$-.", "----"]

    with pytest.raises(KeyboardInterrupt) as caught:
        tilewright.generate("sokoban", 10**6, size=(4, 2), method=interrupted, raw=True)
    assert {level.rows[0] for level in caught.value.finished} == {"@$-."}


def test_interrupted_training_goes_on_from_its_checkpoint():
    def interrupt(progress):
        if progress.iteration == 3:
            press_ctrl_c()

    with pytest.raises(KeyboardInterrupt):
        tilewright.train("sokoban", "run", settings={"iterations": 10**6}, on_progress=interrupt)
    seen = []
    tilewright.train("sokoban", "run", settings={"iterations": 12}, resume=True, on_progress=seen.append)
    assert seen[0].iteration > 3
    assert seen[-1].iteration == 12
