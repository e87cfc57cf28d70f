#!/usr/bin/env bash
# Installs the wheel in build/packages into a clean Debian 12 that has no Qt, fonts or compiler, and runs the package's
# tests there as an ordinary user. It needs root and debootstrap. A mirror may be given.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
system=$(mktemp -d)
trap 'rm -rf --one-file-system "$system"' EXIT
chmod 755 "$system"
debootstrap --variant=minbase --include=python3,python3-venv bookworm "$system" "$@" >/dev/null
"$root/build/python-tools/bin/pip" download --quiet --dest "$system/tmp/wheels" "$root"/build/packages/*.whl pytest
cp -r "$root/python/tests" "$system/tmp"

unshare --mount chroot "$system" bash -euo pipefail <<'END'
mount -t proc proc /proc
useradd --create-home researcher
if dpkg -l | grep -E 'qt|torch|font|libx11'; then exit 1; fi
runuser -l researcher -c '
    set -ex
    python3 -m venv venv
    venv/bin/pip install --quiet --no-index --find-links /tmp/wheels tilewright pytest
    venv/bin/pytest -q -p no:cacheprovider /tmp/tests'
echo "The wheel works in a clean system."
END
