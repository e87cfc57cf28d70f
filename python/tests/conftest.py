import json
import os
import subprocess

import pytest


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    for name in ("XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"):
        monkeypatch.setenv(name, str(tmp_path / name))
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command_line():
    """Runs the program that was built with the package, and gives the lines of its JSON."""
    if "TILEWRIGHT_PROGRAM" not in os.environ:
        pytest.skip("TILEWRIGHT_PROGRAM does not name the command line")

    def run(words):
        done = subprocess.run([os.environ["TILEWRIGHT_PROGRAM"], *words.split(), "--json"], capture_output=True)
        assert done.returncode in (0, 1), done.stderr
        return [json.loads(line) for line in done.stdout.splitlines()]

    return run
