#!/usr/bin/env bash
# Cross-builds the command line and the studio for Windows on Debian 12, into build-windows/Tilewright-*.zip.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
work=$root/build-windows
sources=$work/sources
prefix=$work/prefix
folder=$work/zip/Tilewright
source "$root/packaging/packages.sh"
source "$here/libraries.sh"

if ! is_debian_12; then
    echo "The build for Windows needs Debian 12, for its MinGW and its source packages." >&2
    exit 2
fi

# Puts the DLLs that these files need, and those that they need in turn, beside the programs.
copy_dlls() {
    local name file
    for name in $(x86_64-w64-mingw32-objdump -p "$@" | sed -n 's/.*DLL Name: //p' | sort -u); do
        file=$(find "$prefix/bin" "$prefix/lib" /usr/lib/gcc/x86_64-w64-mingw32/*-posix /usr/x86_64-w64-mingw32/lib \
            -maxdepth 1 -name "$name" -print -quit)
        # The others are part of Windows.
        [[ -n $file && ! -e $folder/bin/$name ]] || continue
        x86_64-w64-mingw32-strip -o "$folder/bin/$name" "$file"
        copy_dlls "$file"
    done
}

copy_plugins() {
    local plugin
    for plugin in platforms/qwindows imageformats/{qgif,qjpeg,qsvg} iconengines/qsvgicon; do
        install -D "$prefix/plugins/$plugin.dll" "$folder/bin/$plugin.dll"
    done
}

copy_licences() {
    local licences=$folder/share/licences package
    for package in "${source_packages[@]%/*}"; do
        install -Dm644 "$sources/$package/debian/copyright" "$licences/$package.txt"
    done
    for package in gcc-mingw-w64-base libcli11-dev libeigen3-dev libz-mingw-w64 mingw-w64-common nlohmann-json3-dev; do
        cp "/usr/share/doc/$package/copyright" "$licences/$package.txt"
    done
    cp /usr/share/common-licenses/{Apache-2.0,GPL-2,GPL-3,LGPL-2.1,LGPL-3,MPL-2.0} "$licences"
}

install_debian_packages ccache cmake debian-archive-keyring dpkg-dev g++ g++-mingw-w64-x86-64-posix libcli11-dev \
    libeigen3-dev libz-mingw-w64-dev ninja-build nlohmann-json3-dev zip
build_libraries
cross_configure "$root" "$work/tilewright" -DTILEWRIGHT_WERROR=ON -DTILEWRIGHT_TORCH=OFF -DTILEWRIGHT_TESTS=OFF \
    -DCMAKE_CXX_STANDARD_INCLUDE_DIRECTORIES="$work/mended-headers"
cmake --build "$work/tilewright" --parallel "$(nproc)" --target tilewright tilewright-studio

rm -rf "$work/zip" "$work"/Tilewright-*.zip
cmake --install "$work/tilewright" --component programs --prefix "$folder" --strip >/dev/null
copy_plugins
copy_dlls "$folder"/bin/*.exe "$folder"/bin/*/*.dll
copy_licences
sed 's/$/\r/' "$here/readme.txt" >"$folder/Read me.txt"

version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$work/tilewright/CMakeCache.txt")
(cd "$work/zip" && zip -qr "../Tilewright-$version-windows-x64.zip" Tilewright)
echo "$work/Tilewright-$version-windows-x64.zip"
