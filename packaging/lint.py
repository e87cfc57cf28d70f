#!/usr/bin/env python3
"""Checks all C++ with clang-format and clang-tidy, and all Python with ruff and mypy, given a finished Ninja build.

A file that passed clang-tidy is not checked again until its text, a header that it includes, its flags, the
configuration or the tool changes. The record of passes is shared between checkouts.

Nearly all of clang-tidy's time goes on library headers, so files with the same flags are checked together, as one
file that includes them all. Those whose private names clash are put off to another batch.
"""

import argparse
import functools
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CODE_FOLDERS = "api app compat core examples games generators python research tests ui"
# Only the cross build compiles these, with warnings as errors.
WINDOWS_FOLDER = ROOT / "core/platform/windows"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tilewright-lint"
CLANG_FORMAT = shutil.which("clang-format-19") or "clang-format"
CLANG_TIDY = "clang-tidy-19"
LARGEST_BATCH = 24
MOC_FOLDER = re.compile(r" -(?:I|isystem )\S+_autogen/include")
PRECOMPILED_HEADER = re.compile(r" -Winvalid-pch -include (\S+)")


@dataclass(frozen=True)
class Unit:
    """One compile of one source file."""

    source: Path
    entry: dict[str, str]
    inputs: tuple[Path, ...]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def code_files() -> list[Path]:
    files = (path for folder in CODE_FOLDERS.split() for path in (ROOT / folder).rglob("*"))
    return sorted(path for path in files if path.suffix in (".cpp", ".h"))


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


def sources_of(entry: dict[str, str]) -> list[Path]:
    """The file that a command compiles or, if that is one of CMake's unity files, those that it includes."""
    file = Path(entry["file"])
    names = re.findall(r'#include "(.+)"', file.read_text()) if file.parent.name == "Unity" else [file]
    return [Path(name).resolve() for name in names]


def units_of(build: Path) -> list[Unit]:
    sources = {path for path in code_files() if path.suffix == ".cpp" and path.parent != WINDOWS_FOLDER}
    inputs = inputs_by_object(build)
    units: dict[Path, Unit] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        for source in sources.intersection(sources_of(entry)) - units.keys():
            object_file = entry["command"].split(" -o ")[1].split(" -c ")[0]
            read = list(inputs[object_file])
            for header in PRECOMPILED_HEADER.findall(entry["command"]):
                read += inputs[f"{Path(header).resolve().relative_to(build)}.gch"]
            headers = [path for path in read if path.suffix not in (".gch", ".cpp", ".cxx")]
            units[source] = Unit(source, entry, (source, *headers))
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
    key = hashlib.sha256(f"{tool_version()} {unit.source} {flags_of(unit)}".replace(str(ROOT), "").encode())
    for path in (ROOT / ".clang-tidy", Path(__file__), *unit.inputs):
        key.update(digest_of(path))
    return CACHE / key.hexdigest()


def flags_of(unit: Unit) -> str:
    """Without GCC's precompiled header, which Clang cannot read, and which would hide a missing include."""
    flags = PRECOMPILED_HEADER.sub("", unit.entry["command"].split(" -o ")[0])
    return MOC_FOLDER.sub("", flags.replace(" -fpch-preprocess", ""))


def batches_of(units: list[Unit]) -> list[list[Unit]]:
    groups: dict[str, list[Unit]] = {}
    for unit in sorted(units, key=lambda each: each.source):
        groups.setdefault(flags_of(unit), []).append(unit)
    batches = [group[i : i + LARGEST_BATCH] for group in groups.values() for i in range(0, len(group), LARGEST_BATCH)]
    return sorted(batches, key=len, reverse=True)


def complaints_about(batch: list[Unit], *options: str) -> str:
    """What clang-tidy says, or nothing if it is content."""
    with tempfile.TemporaryDirectory() as folder:
        whole = Path(folder) / "batch.cpp"
        part = '#define main mainOf{}\n#include "{}" // NOLINT(bugprone-suspicious-include)\n#undef main\n'
        whole.write_text("".join(part.format(i, unit.source) for i, unit in enumerate(batch)))
        moc_folders = "".join(flag for unit in batch for flag in MOC_FOLDER.findall(unit.entry["command"]))
        command = f"{flags_of(batch[0])}{moc_folders} -Wno-unknown-warning-option -Wno-error -ferror-limit=0 -c {whole}"
        entry = {"directory": batch[0].entry["directory"], "file": str(whole), "command": command}
        (Path(folder) / "compile_commands.json").write_text(json.dumps([entry]))
        arguments = ["-p", folder, "--quiet", f"--config-file={ROOT / '.clang-tidy'}", *options, str(whole)]
        result = subprocess.run([CLANG_TIDY, *arguments], capture_output=True, text=True)
    return "" if result.returncode == 0 else result.stdout or result.stderr or "clang-tidy failed"


def files_named_in(complaints: str) -> set[Path]:
    return {Path(name).resolve() for name in re.findall(r"^(.+?):\d+:\d+: error:", complaints, re.MULTILINE)}


def tidy(batch: list[Unit]) -> bool:
    only_compiling = "--checks=-*,modernize-deprecated-headers"
    if len(batch) > 1 and (errors := complaints_about(batch, only_compiling)):
        named = files_named_in(errors)
        clashing = [unit for unit in batch[1:] if unit.source in named] or batch[len(batch) // 2 :]
        return all([tidy([unit for unit in batch if unit not in clashing]), tidy(clashing)])
    complaints = complaints_about(batch)
    print(complaints, end="", flush=True)
    named = files_named_in(complaints)
    sources = {unit.source for unit in batch}
    for unit in batch:
        if not complaints or (
            named and named <= sources - {unit.source} and "clang-diagnostic-error" not in complaints
        ):
            record_of(unit).touch()
    return not complaints


def passes_clang_tidy(build: Path) -> bool:
    CACHE.mkdir(parents=True, exist_ok=True)
    units = units_of(build)
    changed = [unit for unit in units if not record_of(unit).exists()]
    print(f"clang-tidy: checking {len(changed)} of {len(units)} files", flush=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return all(list(pool.map(tidy, batches_of(changed))))


def passes(*command: str | Path) -> bool:
    return subprocess.run(command, cwd=ROOT).returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--without-clang-tidy", action="store_true")
    given = parser.parse_args()
    build = given.build.resolve()

    results = {
        "clang-format": passes(CLANG_FORMAT, "--dry-run", "--Werror", *code_files()),
        "ruff check": passes(sys.executable, "-m", "ruff", "check", "--quiet", "--no-cache"),
        "ruff format": passes(sys.executable, "-m", "ruff", "format", "--diff", "--quiet", "--no-cache"),
        "mypy": passes(sys.executable, "-m", "mypy", "--cache-dir", build / "mypy"),
    }
    if not given.without_clang_tidy:
        results["clang-tidy"] = passes_clang_tidy(build)
    print("; ".join(f"{tool}: {'clean' if clean else 'FAILED'}" for tool, clean in results.items()))
    return 0 if all(results.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
