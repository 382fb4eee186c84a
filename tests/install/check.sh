#!/usr/bin/env bash
# Installs the committed tree as a new user would, from a clone of its git URL, and uses what was installed
# once the clone and its build are gone. It changes nothing outside a temporary folder.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
"$root/scripts/setup" package
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

expect() { # PATTERN COMMAND...
    local output
    if ! output=$("${@:2}" 2>&1) || ! grep -q -e "$1" <<<"$output"; then
        printf '%s\ninstall: expected "%s" from: %s\n' "$output" "$1" "${*:2}" >&2
        exit 1
    fi
}

git clone --quiet "file://$root" clone
clone/scripts/build -DFMM_WERROR="${CI:-OFF}"
expect ': valid: 7x7x7 in 250' clone/scripts/verify clone/schemes/7x7x7-250.scheme
expect 'Installing' cmake --install clone/build --prefix "$work/prefix"
expect 'generated' cpack --config clone/build/CPackConfig.cmake -B package
if grep -q -e '-march' clone/build/compile_commands.json; then
    echo "install: the default build is not portable" >&2 && exit 1
fi
cp -r clone/tests/install/consumer .
rm -rf clone

for needed in libflint libgmp libnettle libdeflate libfmt python3 git; do
    expect "$needed" dpkg-deb --field package/*.deb Depends
done
expect 'Conf fmm-verify' apt-get install --simulate --reinstall "$work"/package/*.deb
dpkg-deb --extract package/*.deb unpacked

for prefix in "$work/prefix" "$work/unpacked/usr"; do
    (
        export PATH=$prefix/bin:$PATH
        cd "$(mktemp -d -p "$work")"
        expect '250' build-scheme 7x7x7 -o seven.scheme
        expect ': valid: 7x7x7 in 250' verify-scheme seven.scheme --certificate proof.json
        expect '^proved: these 250 products' check-certificate proof.json --source seven.scheme
        for command in verify-scheme build-scheme compare-schemes check-certificate; do
            expect 'EXAMPLES' man -M "$prefix/share/man" "$command"
            # shellcheck disable=SC2016 # for the inner shell to expand
            expect '^--version$' bash -c 'source "$1" && _fmm_verify "$2" --vers "" && echo "${COMPREPLY[@]}"' - \
                "$prefix/share/bash-completion/completions/$command" "$command"
        done
        expect 'Generating done' cmake -S "$work/consumer" -B build -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
        expect 'Linking' cmake --build build
        expect '^250$' build/example
    )
done

export CCACHE_BASEDIR=$work CCACHE_NOHASHDIR=1 CCACHE_SLOPPINESS=pch_defines,time_macros
expect 'Generating done' cmake -S consumer -B fetched -G Ninja -DCMAKE_CXX_COMPILER_LAUNCHER="$(command -v ccache || true)" \
    -DREPOSITORY="file://$root" -DCOMMIT="$(git -C "$root" rev-parse HEAD)"
expect 'Linking' cmake --build fetched --parallel "$(getconf _NPROCESSORS_ONLN)"
expect '^250$' fetched/example
echo "install: cmake --install, the .deb, find_package and FetchContent all work"
