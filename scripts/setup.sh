#!/usr/bin/env bash
# Installs what is missing. Other scripts source this file for its functions.
# usage: scripts/setup.sh LIST...    where a list is one in scripts/packages/, such as build or test

root=$(cd -P -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd -P)

is_present() {
    local package=$1 kind=$2 name=$3
    case $kind in
    command) command -v "$name" >/dev/null ;;
    module) pkg-config --exists "$name" 2>/dev/null ;;
    *) ! command -v dpkg-query >/dev/null ||
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ;;
    esac
}

missing_packages() {
    local list package kind name
    for list in "$@"; do
        while read -r package kind name; do
            [[ -z $package || $package == \#* ]] || is_present "$package" "$kind" "$name" ||
                echo "$package"
        done <"$root/scripts/packages/$list.txt" || return
    done
}

install_packages() {
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    command -v apt-get >/dev/null && command -v "${apt[0]}" >/dev/null || return
    echo "Installing $*"
    "${apt[@]}" update || true # one broken source need not stop the rest
    "${apt[@]}" install -y --no-install-recommends "$@" >/dev/null
}

require_packages() {
    local names missing
    names=$(missing_packages "$@") || exit 2
    [[ -n $names ]] || return 0
    mapfile -t missing <<<"$names"
    install_packages "${missing[@]}" >&2 </dev/null && return
    echo "Install these Debian packages, or your system's equivalents, and run this again:" >&2
    echo "  ${missing[*]}" >&2
    exit 3
}

require_node_modules() {
    local installed=$root/node_modules/.package-lock.json
    [[ -f $installed && ! $root/package-lock.json -nt $installed ]] ||
        (cd -- "$root" && npm ci --no-audit --no-fund --loglevel=error >&2)
}

# CMake refuses a build folder that was moved or copied along with the checkout.
forget_if_moved() {
    local folder=$root/$1 made_in
    [[ -f $folder/CMakeCache.txt ]] || return 0
    made_in=$(sed -n 's/^CMAKE_CACHEFILE_DIR:INTERNAL=//p' "$folder/CMakeCache.txt")
    [[ $made_in -ef $folder ]] || rm -rf -- "$folder"/{CMakeCache.txt,CMakeFiles,build.ninja,Makefile}
}

# configure FOLDER [CMAKE OPTION...]. A folder that was configured by hand keeps its generator.
configure() {
    local folder=$root/$1 generator=(-G Ninja)
    forget_if_moved "$1"
    [[ ! -f $folder/CMakeCache.txt ]] || generator=()
    cmake -S "$root" -B "$folder" "${generator[@]}" "${@:2}" >/dev/null
}

if [[ ${BASH_SOURCE[0]} == "$0" ]]; then
    set -euo pipefail
    require_packages "${@:-build}"
    [[ " $* " != *" test "* ]] || require_node_modules
fi
