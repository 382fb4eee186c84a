#!/usr/bin/env bash
# Builds the wheel, and uses it in a clean environment, away from the checkout and where there is no FLINT.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$root/scripts/wheel" "$work/wheels"
cd "$work"
/usr/bin/python3 -m venv clean
clean/bin/pip install --quiet wheels/*.whl

cat >use.py <<'END'
import importlib.metadata
import fmm_verify

scheme = fmm_verify.construct("7x7x7")
assert scheme.rank == 250 and fmm_verify.verify(*scheme.arrays()).verdict == "valid"
open("python.json", "w").write(scheme.certify())
loaded = [line.split()[-1] for line in open("/proc/self/maps") if "libflint" in line or "libgmp" in line]
assert loaded and all("fmm_verify.libs" in path for path in loaded), loaded
files = [str(path) for path in importlib.metadata.files("fmm-verify")]
for part in ("bundled/libflint", "bundled/libgmp", "bundled/LGPL-3", "py.typed", "_core.pyi"):
    assert any(part in name for name in files), part
END
cat >use.sh <<'END'
set -eu
export PATH=$PWD/clean/bin
python use.py
build-scheme 7x7x7 -o seven.scheme
verify-scheme seven.scheme --certificate proof.json
check-certificate proof.json --source seven.scheme
check-certificate python.json
compare-schemes --output classes.txt seven.scheme seven.scheme
END

# In a mount namespace of its own, the system's FLINT is an empty file. use.py looks at what was loaded either way.
if unshare --mount true 2>/dev/null; then
    # shellcheck disable=SC2016 # for the inner shell to expand
    unshare --mount bash -ec 'for file in /usr/lib/*/libflint.so* /usr/lib/libflint.so*; do
        [[ ! -f $file ]] || mount --bind /dev/null "$file"
    done
    if "$1" --version 2>/dev/null; then echo "wheel: FLINT is still there" >&2 && exit 1; fi
    bash use.sh' - "$root/build/bin/verify-scheme"
else
    echo "SKIPPED: hiding the system's FLINT needs a mount namespace"
    bash use.sh
fi

# A source install says how to get what it lacks.
if output=$("$root/build/venv/bin/pip" install --no-build-isolation --no-deps --target nowhere "$root" \
    --config-settings cmake.define.CMAKE_FIND_ROOT_PATH="$work" --config-settings cmake.define.CMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY 2>&1) ||
    ! grep -q 'apt-get install .*libflint-dev' <<<"$output"; then
    printf '%s\nwheel: without FLINT, a source install should name the command\n' "$output" >&2 && exit 1
fi
echo "wheel: it builds, verifies and certifies 7x7x7:250 by itself"
