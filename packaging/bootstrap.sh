#!/usr/bin/env bash
# Installs what is missing from Debian 12, builds into build/, and then opens the studio or runs the tests.
set -euo pipefail

usage='usage: packaging/bootstrap.sh studio [FILE] | build | install [PREFIX] | deb | test
  studio   build, then open the studio
  build    build build/bin/tilewright and build/bin/tilewright-studio
  install  build, then install into PREFIX (default: ~/.local, or /usr/local for root)
  deb      build, then leave Debian packages in build/packages
  test     build with warnings as errors, run the tests, and check format and lint'

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

build_packages=(
    ccache cmake fonts-dejavu-core g++ libcadical-dev libcli11-dev libeigen3-dev libfmt-dev libgl-dev
    libnoise-dev libopenblas-dev libqcustomplot-dev libtorch-dev libyaml-cpp-dev libzstd-dev ninja-build
    nlohmann-json3-dev qt6-base-dev qt6-qpa-plugins qt6-svg-dev zlib1g-dev
)
deb_packages=(dpkg-dev file)
test_packages=(
    cavepacker-data clang-format-19 clang-tidy-19 desktop-file-utils groff-base munge python3 python3-jsonschema
    slurm-client slurmctld slurmd tiled
)

install_missing() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not a Debian system. Install the equivalents of these, then build with CMake: $*" >&2
        exit 2
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            exit 2
        fi
        as_root=(sudo)
    fi
    echo "Installing: ${missing[*]}" >&2
    "${as_root[@]}" apt-get update
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
}

configure() {
    cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING "$@"
}

build_programs() {
    install_missing "${build_packages[@]}"
    configure
    cmake --build "$build" --parallel "$(nproc)" --target tilewright tilewright-studio
}

case ${1:-} in
studio)
    build_programs
    exec "$build/bin/tilewright-studio" "${@:2}"
    ;;
build)
    build_programs
    ;;
install)
    build_programs
    ((EUID == 0)) && usual=/usr/local || usual=$HOME/.local
    prefix=$(realpath -m -- "${2:-$usual}")
    cmake --install "$build" --prefix "$prefix" --strip >/dev/null
    # Debian's own triggers do this only for packages.
    if command -v update-mime-database >/dev/null; then update-mime-database "$prefix/share/mime" 2>/dev/null; fi
    if command -v update-desktop-database >/dev/null; then update-desktop-database "$prefix/share/applications"; fi
    echo "Installed $prefix/bin/tilewright and tilewright-studio. $build/install_manifest.txt lists every file."
    ;;
deb)
    install_missing "${deb_packages[@]}"
    build_programs
    (umask 022 && cpack --config "$build/CPackConfig.cmake")
    ;;
test)
    install_missing "${build_packages[@]}" "${test_packages[@]}"
    configure -DTILEWRIGHT_WERROR=ON -DTILEWRIGHT_TESTS=ON
    cmake --build "$build" --parallel "$(nproc)"
    python3 "$root/packaging/lint.py" "$build"
    ctest --test-dir "$build" --parallel "$(nproc)" --output-on-failure --no-tests=error
    ;;
*)
    echo "$usage" >&2
    exit 2
    ;;
esac
