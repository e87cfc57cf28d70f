# Installs what a build needs: from Debian with apt, or from conda-forge without root. The other scripts source this.

is_debian_12() {
    [[ -r /etc/os-release ]] && (. /etc/os-release && [[ ${ID:-} == debian && ${VERSION_ID:-} == 12 ]])
}

install_debian_packages() {
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            echo "Or set TILEWRIGHT_PACKAGES=conda, which needs no root." >&2
            exit 2
        fi
        as_root=(sudo)
    fi
    echo "Installing: ${missing[*]}" >&2
    "${as_root[@]}" apt-get update
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
}

conda_program() {
    local program
    for program in "${MAMBA_EXE:-micromamba}" mamba "${CONDA_EXE:-conda}"; do
        command -v "$program" && return
    done
    echo "This takes packages from conda-forge, for which it needs micromamba, mamba or conda on the PATH." >&2
    echo "micromamba is one file, and needs no root: https://mamba.readthedocs.io" >&2
    exit 2
}

# Makes the folder hold what the environment file lists, unless it does already.
install_conda_environment() {
    local file=$1 folder=$2 program
    cmp -s "$file" "$folder/environment.yml" && return
    program=$(conda_program) || exit
    echo "Installing the packages of $file into $folder" >&2
    rm -rf "$folder"
    CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true "$program" env create --quiet --prefix "$folder" --file "$file" >&2
    cp "$file" "$folder/environment.yml"
}
