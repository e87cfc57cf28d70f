#!/usr/bin/env bash
# Installs the packages that are missing, builds into build/, and then opens the studio or runs the tests.
set -euo pipefail

usage='usage: packaging/bootstrap.sh studio [FILE] | build | install [PREFIX] | deb | wheel | packages | test
  studio    build, then open the studio
  build     build build/bin/tilewright and build/bin/tilewright-studio
  install   build, then install into PREFIX (default: ~/.local, or /usr/local for root)
  deb       build, then leave Debian packages in build/packages
  wheel     leave a wheel of the Python package in build/packages
  packages  only install what a build needs
  test      build with warnings as errors, run the tests, and check format and lint

On Debian 12 the packages come from Debian, and elsewhere from conda-forge, into build/conda.
TILEWRIGHT_PACKAGES=debian or conda chooses, and TILEWRIGHT_BUILD names another folder than build.'

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$(realpath -m -- "${TILEWRIGHT_BUILD:-$root/build}")
source "$root/packaging/packages.sh"

build_packages=(
    ccache cmake fonts-dejavu-core g++ libcadical-dev libcli11-dev libeigen3-dev libfmt-dev libgl-dev
    libnoise-dev libopenblas-dev libtorch-dev libyaml-cpp-dev libzstd-dev ninja-build nlohmann-json3-dev
    qt6-base-dev qt6-qpa-plugins qt6-svg-dev zlib1g-dev
)
deb_packages=(dpkg-dev file)
python_packages=(python3 python3-dev python3-venv)
test_packages=(
    cavepacker-data clang-format-19 clang-tidy-19 desktop-file-utils groff-base munge python3-jsonschema
    slurm-client slurmctld slurmd tiled
)

is_debian_12 && usual_packages=debian || usual_packages=conda
case ${TILEWRIGHT_PACKAGES:-$usual_packages} in
debian)
    python=/usr/bin/python3
    lint_options=()
    install_packages() { install_debian_packages "${build_packages[@]}" "$@"; }
    ;;
conda)
    python=$build/conda/bin/python3
    # Each release of clang-tidy has findings of its own, and ours cannot read the newest GCC's headers.
    lint_options=(--without-clang-tidy)
    install_packages() {
        install_conda_environment "$root/environment.yml" "$build/conda"
        export PATH=$build/conda/bin:$PATH CMAKE_PREFIX_PATH=$build/conda
        export CC=$build/conda/bin/gcc CXX=$build/conda/bin/g++
    }
    ;;
*)
    echo "TILEWRIGHT_PACKAGES is \"$TILEWRIGHT_PACKAGES\"; expected debian or conda." >&2
    exit 2
    ;;
esac

configure() {
    cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING "$@"
}

build_programs() {
    install_packages "$@"
    configure
    cmake --build "$build" --parallel "$(nproc)" --target tilewright tilewright-studio
}

install_python_tools() {
    local tools=$build/python-tools list=$root/python/tools.txt
    cmp -s "$list" "$tools/tools.txt" && return
    "$python" -m venv --clear "$tools"
    "$tools/bin/pip" install --quiet --requirement "$list"
    cp "$list" "$tools/tools.txt"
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
    [[ ! -d $build/conda ]] || echo "They use the libraries in $build/conda, so keep that folder."
    ;;
deb)
    build_programs "${deb_packages[@]}"
    (umask 022 && cpack --config "$build/CPackConfig.cmake")
    ;;
wheel)
    install_packages "${python_packages[@]}"
    install_python_tools
    "$build/python-tools/bin/pip" wheel --no-deps --wheel-dir "$build/packages" "$root"
    ;;
packages)
    install_packages "${python_packages[@]}"
    ;;
test)
    install_packages "${python_packages[@]}" "${test_packages[@]}"
    install_python_tools
    configure -DTILEWRIGHT_WERROR=ON -DTILEWRIGHT_TESTS=ON -DTILEWRIGHT_PYTHON=ON \
        -DPython_EXECUTABLE="$build/python-tools/bin/python"
    cmake --build "$build" --parallel "$(nproc)"
    "$build/python-tools/bin/python" "$root/packaging/lint.py" "${lint_options[@]}" "$build"
    ctest --test-dir "$build" --parallel "$(nproc)" --output-on-failure --no-tests=error
    ;;
*)
    echo "$usage" >&2
    exit 2
    ;;
esac
