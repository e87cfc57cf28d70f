import subprocess
import sys

import pytest

import tilewright


def output_of(program):
    return subprocess.run([sys.executable, "-c", program], check=True, capture_output=True, text=True).stdout


def test_every_public_name_is_there_at_first_use():
    names = output_of("from tilewright import *; print(*dir())").split()
    assert {name for name in names if not name.startswith("_")} == set(tilewright.__all__)
    assert set(tilewright.__all__) < set(dir(tilewright))


def test_a_mistyped_name_is_an_error():
    with pytest.raises(AttributeError, match="generat"):
        _ = tilewright.generat


def test_checking_rows_imports_nothing_heavy():
    modules = output_of("import sys, tilewright; tilewright.check_all('sokoban', [['@$.']]); print(*sys.modules)")
    assert not {"numpy", "tilewright._evaluation"} & set(modules.split())
