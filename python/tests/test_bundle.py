import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import tilewright


@pytest.fixture
def wheel_contents(tmp_path):
    """What pip would pack from this build."""
    build = Path(tilewright.__file__).parents[2]
    if not (build / "cmake_install.cmake").exists():
        pytest.skip("the package is not in a build folder")
    folder = tmp_path / "site pâckages"
    shutil.copytree(Path(__file__).parents[1] / "tilewright", folder / "tilewright")
    subprocess.run(["cmake", "--install", build, "--component", "python", "--prefix", folder], check=True)
    return folder


def test_the_wheel_uses_only_its_own_qt_and_fonts(wheel_contents):
    script = """if True:
        import tilewright
        evaluation = tilewright.evaluate("sokoban", method="gflownet", mode="raw", parts="quality", samples=20)
        print(open("/proc/self/maps").read())
    """
    environment = os.environ | {"PYTHONPATH": str(wheel_contents), "QT_QPA_PLATFORMTHEME": "gtk3"}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    mapped = [
        line for line in done.stdout.splitlines() if any(word in line for word in ("Qt6", "plugins", "font", "X11"))
    ]
    assert any("Qt6Gui" in line for line in mapped)
    assert [line for line in mapped if str(wheel_contents.parent) not in line] == []
    assert "torch" not in done.stdout
    assert list((wheel_contents / "tilewright/share/licences").glob("*qt*/*"))
