#!/usr/bin/env python3
"""Checks all C++ with clang-format and clang-tidy. Takes a finished Ninja build folder.

A file that passed clang-tidy is not checked again until its text, a header that it includes, its flags, the
configuration or the tool changes. The record of passes is shared between checkouts.
"""

import functools
import hashlib
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CODE_FOLDERS = ("app", "core", "games", "generators", "tests", "ui")
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tilewright-lint"
CLANG_FORMAT = "clang-format-19"
CLANG_TIDY = "clang-tidy-19"


@dataclass(frozen=True)
class Unit:
    """One compile of one source file."""

    source: Path
    entry: dict[str, str]
    inputs: tuple[Path, ...]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def code_files() -> list[Path]:
    return sorted(path for folder in CODE_FOLDERS for path in (ROOT / folder).rglob("*") if path.suffix in (".cpp", ".h"))


def inputs_by_object(build: Path) -> dict[str, list[Path]]:
    """Every file that each compile read, as Ninja recorded it."""
    inputs: dict[str, list[Path]] = {}
    current: list[Path] = []
    for line in output_of("ninja", "-C", build, "-t", "deps").splitlines():
        if line.startswith(" "):
            current.append(build / line.strip())
        elif line:
            current = inputs.setdefault(line.split(": #deps")[0], [])
    return inputs


def units_of(build: Path) -> list[Unit]:
    sources = {path for path in code_files() if path.suffix == ".cpp"}
    inputs = inputs_by_object(build)
    units: dict[Path, Unit] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"]).resolve()
        if source in sources and source not in units:
            object_file = entry["command"].split(" -o ")[1].split(" -c ")[0]
            units[source] = Unit(source, entry, tuple(inputs[object_file]))
    if unbuilt := sources - units.keys():
        sys.exit(f"not part of the build, so not checked: {', '.join(map(str, sorted(unbuilt)))}")
    return list(units.values())


@functools.cache
def digest_of(path: Path) -> bytes:
    return hashlib.sha256(path.read_bytes()).digest()


@functools.cache
def tool_version() -> str:
    return output_of(CLANG_TIDY, "--version").splitlines()[0]


def record_of(unit: Unit) -> Path:
    key = hashlib.sha256((tool_version() + unit.entry["command"].replace(str(ROOT), "")).encode())
    for path in (ROOT / ".clang-tidy", Path(__file__), *unit.inputs):
        key.update(digest_of(path))
    return CACHE / key.hexdigest()


def tidy(unit: Unit) -> bool:
    # A database of this one compile keeps a file that is built several times from being checked each time.
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "compile_commands.json").write_text(json.dumps([unit.entry]))
        flags = ["--quiet", "--extra-arg=-Wno-unknown-warning-option", "--extra-arg=-Wno-error"]
        result = subprocess.run([CLANG_TIDY, "-p", folder, *flags, unit.source], capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
        return False
    record_of(unit).touch()
    return True


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit("usage: lint.py BUILD_FOLDER")
    formatted = subprocess.run([CLANG_FORMAT, "--dry-run", "--Werror", *code_files()]).returncode == 0

    CACHE.mkdir(parents=True, exist_ok=True)
    units = units_of(Path(sys.argv[1]).resolve())
    changed = [unit for unit in units if not record_of(unit).exists()]
    print(f"clang-tidy: checking {len(changed)} of {len(units)} files", flush=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        failures = list(pool.map(tidy, changed)).count(False)
    print(f"clang-format: {'clean' if formatted else 'FAILED'}; clang-tidy: {failures} files with findings")
    return 0 if formatted and failures == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
