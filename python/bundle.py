"""Copies the extension into a package, with all that it needs on a system that has no Qt and no fonts.

Each library gets a name of its own, so that it cannot clash with the copy that PyQt or NumPy brings. auditwheel does
the same, but not within `pip install`, and it counts on the system for X11 and GLib, which servers often lack.
"""

import argparse
import hashlib
import json
import re
import shutil
import subprocess
import sysconfig
from collections.abc import Iterator
from pathlib import Path

C_LIBRARY = re.compile(r"(ld-linux.*|lib(c|dl|m|mvec|pthread|resolv|rt|util))\.so.*")
COMPILER_RUNTIME = re.compile(r"lib(stdc\+\+|gcc_s)\.so.*")
FONT_SETTINGS = """<?xml version="1.0"?>
<fontconfig>
  <dir prefix="relative">.</dir>
  <cachedir prefix="xdg">tilewright/fonts</cachedir>
</fontconfig>
"""


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def patchelf(*arguments: str | Path) -> str:
    return output_of(shutil.which("patchelf") or Path(sysconfig.get_path("scripts")) / "patchelf", *arguments)


def is_on_every_system(name: str, file: Path) -> bool:
    """The C++ runtime of a newer compiler than the system's is not."""
    is_systems = file.is_relative_to("/usr") or file.parts[1].startswith("lib")
    return bool(C_LIBRARY.fullmatch(name) or (COMPILER_RUNTIME.fullmatch(name) and is_systems))


def libraries_of(binary: Path) -> dict[str, Path]:
    listing = output_of("ldd", binary)
    if missing := re.findall(r"(\S+) => not found", listing):
        raise SystemExit(f"{binary}: cannot find {', '.join(missing)}")
    found = {name: Path(file).resolve() for name, file in re.findall(r"(\S+) => (/.*) \(0x", listing)}
    return {name: file for name, file in found.items() if not is_on_every_system(name, file)}


def own_name(name: str, file: Path) -> str:
    stem, _, version = name.partition(".so")
    return f"{stem}-{hashlib.sha256(file.read_bytes()).hexdigest()[:8]}.so{version}"


def copy_binary(source: Path, target: Path, names: dict[str, str], search_path: str) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
    target.chmod(0o755)
    needed = [name for name in patchelf("--print-needed", target).split() if name in names]
    if needed:
        patchelf(*(word for name in needed for word in ("--replace-needed", name, names[name])), target)
        patchelf("--set-rpath", search_path, target)


def debian_licences(file: Path) -> Iterator[tuple[str, Path]]:
    if shutil.which("dpkg-query") is None:
        return
    # A package may know its file by the path without /usr.
    owners = subprocess.run(["dpkg-query", "--search", f"*{file}".replace("/usr", "")], capture_output=True, text=True)
    for package in re.findall(r"^([\w.+-]+)[:,]", owners.stdout, re.MULTILINE):
        if (notice := Path("/usr/share/doc", package, "copyright")).is_file():
            yield package, notice
            for name in re.findall(r"common-licenses/([\w.-]*\w)", notice.read_text(errors="replace")):
                yield "common-licenses", Path("/usr/share/common-licenses", name)


def conda_licences(file: Path) -> Iterator[tuple[str, Path]]:
    for prefix in file.parents:
        for record in prefix.glob("conda-meta/*.json"):
            if f'"{file.relative_to(prefix)}"' in (text := record.read_text()):
                package = json.loads(text)
                for notice in Path(package.get("extracted_package_dir", ""), "info/licenses").rglob("*"):
                    yield package["name"], notice


def copy_licences(files: list[Path], folder: Path) -> None:
    for file in files:
        notices = [each for each in (*conda_licences(file), *debian_licences(file)) if each[1].is_file()]
        if not notices:
            print(f"warning: found no licence of {file}; add it before you pass this wheel on")
        for package, notice in notices:
            (folder / package).mkdir(parents=True, exist_ok=True)
            shutil.copyfile(notice, folder / package / notice.name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("package", type=Path)
    for option in ("--extension", "--platform", "--font", "--notice"):
        parser.add_argument(option, type=Path, required=True)
    parser.add_argument("--torch-module", type=Path)
    given = parser.parse_args()
    lib, share = given.package / "lib", given.package / "share"

    libraries = libraries_of(given.extension) | libraries_of(given.platform)
    names = {name: own_name(name, file) for name, file in libraries.items()}
    for name, file in libraries.items():
        copy_binary(file, lib / names[name], names, "$ORIGIN")
        patchelf("--set-soname", names[name], lib / names[name])
    copy_binary(given.extension, given.package / given.extension.name, names, "$ORIGIN/lib")
    copy_binary(given.platform, lib / "plugins/platforms" / given.platform.name, names, "$ORIGIN/../..")
    if given.torch_module:
        # LibTorch is too large to bring along, so it is looked for where it was at the build.
        search_path = ":".join(["$ORIGIN/..", *patchelf("--print-rpath", given.torch_module).splitlines()]).rstrip(":")
        copy_binary(given.torch_module, lib / "tilewright" / given.torch_module.name, names, search_path)

    (share / "fonts").mkdir(parents=True, exist_ok=True)
    for font in given.font.parent.glob("DejaVuSans*.ttf"):
        if font.stem in ("DejaVuSans", "DejaVuSans-Bold"):
            shutil.copyfile(font, share / "fonts" / font.name)
    (share / "fonts/fonts.conf").write_text(FONT_SETTINGS)
    (share / "licences").mkdir(exist_ok=True)
    shutil.copyfile(given.notice, share / "licences/tilewright.txt")
    copy_licences([*libraries.values(), given.font], share / "licences")


if __name__ == "__main__":
    main()
