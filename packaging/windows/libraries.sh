# Cross-builds the libraries that Tilewright needs into $prefix, each once. build.sh sources this.

# Debian 13 has the sources of Qt 6.8 and libnoise. The rest are those of the build for Debian 12.
source_packages=(qt6-base/trixie qt6-svg/trixie libnoise/trixie cadical/bookworm fmtlib/bookworm libzstd/bookworm
    yaml-cpp/bookworm)
qt_options=(-DQT_UNITY_BUILD=ON -DQT_GENERATE_SBOM=OFF -DQT_USE_DEFAULT_CMAKE_OPTIMIZATION_FLAGS=ON)

# With package lists of our own, so that neither root nor more lines in the system's lists are needed.
own_apt() {
    (cd "$work/apt" && apt-get -qq -o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=- \
        -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o "APT::Sandbox::User=$(id -un)" "$@")
}

list_packages() {
    local mirror
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Codename: bookworm' | sed -n 1p)
    mkdir -p "$work/apt/lists/partial"
    printf "%s [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] %s %s main\n" \
        deb-src "$mirror" bookworm deb-src "$mirror" trixie deb "$mirror" trixie >"$work/apt/sources.list"
    own_apt update
}

unpack_sources() {
    local package name
    mkdir -p "$sources"
    for package in "${source_packages[@]}"; do
        name=${package%/*}
        rm -rf "${sources:?}/$name" "$work/apt/${name}_"*.dsc
        own_apt source --only-source --download-only "$package"
        dpkg-source --extract --no-check --no-copy "$work/apt/${name}_"*.dsc "$sources/$name" >/dev/null
    done
}

# Qt's support for screen readers needs more of these than Debian 12's MinGW has.
unpack_newer_headers() {
    own_apt download mingw-w64-common/trixie
    mkdir -p "$work/newer-headers"
    dpkg-deb --fsys-tarfile "$work"/apt/mingw-w64-common_*.deb |
        tar -x -C "$work/newer-headers" --transform 's|.*/||' --wildcards '*/include/uiautomation*.h'
}

# GCC 12.2 takes the bytes of a path for Latin-1, but gives them back as UTF-8 (its bug 95048, which 12.3 mends).
mend_path_header() {
    mkdir -p "$work/mended-headers/bits"
    sed 's/_UCvt : std::codecvt<wchar_t, char, std::mbstate_t>/_UCvt : std::codecvt_utf8_utf16<wchar_t>/' \
        /usr/lib/gcc/x86_64-w64-mingw32/12-posix/include/c++/bits/fs_path.h >"$work/mended-headers/bits/fs_path.h"
}

cross_configure() {
    cmake -S "$1" -B "$2" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Release \
        --toolchain "$here/toolchain.cmake" -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_STAGING_PREFIX="$prefix" \
        -DQT_HOST_PATH="$work/qt-tools" "${@:3}"
}

cross_build() {
    local folder=$work/libraries/$1
    cross_configure "$2" "$folder" -DCMAKE_CXX_FLAGS_RELEASE="-O1 -DNDEBUG" "${@:3}"
    cmake --build "$folder" --parallel "$(nproc)"
    cmake --install "$folder" --strip >/dev/null
}

build_qt_base() {
    local unused=(concurrent dbus network printsupport sql testlib xml opengl vulkan mimetype graphicsview
        mdiarea wizard calendarwidget lcdnumber dial columnview fontdialog textodfwriter androiddeployqt)
    # The studio brings its own style, and Debian's sources lack the header for tablets. A pen acts as a mouse.
    unused+=(style_windows11 style_windowsvista tabletevent)
    # GCC 12 for Windows crashes on the first of these (its bug 90458), and the second needs one more DLL.
    unused+=(stack_clash_protection stack_protector)
    # Compiled regular expressions keep a thread_local, which MinGW frees before its destructor runs (GCC bug 83562).
    CPLUS_INCLUDE_PATH=$work/newer-headers cross_build qt6-base "$sources/qt6-base" "${qt_options[@]}" \
        -DCMAKE_C_FLAGS=-DPCRE2_DISABLE_JIT -DINPUT_opengl=no -DFEATURE_system_zlib=ON \
        $(printf -- '-DFEATURE_%s=OFF ' "${unused[@]}")
}

# These have no compiled part, so Debian's own serve.
copy_header_libraries() {
    mkdir -p "$prefix/include" "$prefix/share/cmake" "$prefix/share/eigen3"
    cp -r /usr/include/{CLI,eigen3,nlohmann} "$prefix/include"
    cp -r /usr/share/cmake/{CLI11,nlohmann_json} "$prefix/share/cmake"
    cp -r /usr/share/eigen3/cmake "$prefix/share/eigen3"
}

once() {
    local stamp=$work/done/$1
    [[ -e $stamp ]] && return
    "${@:2}"
    mkdir -p "$work/done" && touch "$stamp"
}

build_libraries() {
    install_conda_environment "$here/qt-tools.yml" "$work/qt-tools"
    once lists list_packages
    once newer-headers unpack_newer_headers
    once mended-headers mend_path_header
    once sources unpack_sources
    once qt6-base build_qt_base
    once qt6-svg cross_build qt6-svg "$sources/qt6-svg" "${qt_options[@]}"
    once fmt cross_build fmt "$sources/fmtlib" -DFMT_TEST=OFF -DFMT_DOC=OFF
    once yaml-cpp cross_build yaml-cpp "$sources/yaml-cpp" -DYAML_CPP_BUILD_TESTS=OFF -DYAML_CPP_BUILD_TOOLS=OFF \
        -DBUILD_SHARED_LIBS=OFF
    once zstd cross_build zstd "$sources/libzstd/build/cmake" -DZSTD_BUILD_PROGRAMS=OFF -DZSTD_BUILD_STATIC=OFF \
        -DZSTD_LEGACY_SUPPORT=OFF
    once others cross_build others "$here/libraries" -DSOURCES="$sources"
    once headers copy_header_libraries
}
