#!/usr/bin/env bash
# Installs what is missing from Debian 12, builds into build/, and then opens the studio or runs the tests.
set -euo pipefail

usage='usage: packaging/bootstrap.sh studio [FILE] | build | test
  studio  build, then open the studio
  build   build build/bin/tilewright and build/bin/tilewright-studio
  test    build with warnings as errors, run the tests, and check format and lint'

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

build_packages=(
    ccache cmake fonts-dejavu-core g++ libcadical-dev libcli11-dev libeigen3-dev libfmt-dev libgl-dev
    libopenblas-dev libqcustomplot-dev libtorch-dev libyaml-cpp-dev libzstd-dev ninja-build
    nlohmann-json3-dev qt6-base-dev qt6-qpa-plugins qt6-svg-dev zlib1g-dev
)
test_packages=(cavepacker-data clang-format-19 clang-tidy-19 python3 python3-jsonschema tiled)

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
