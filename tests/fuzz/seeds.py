"""Writes the fuzzer's first inputs, all our own, into a folder. See target.cpp for their layout."""
import bz2
import gzip
import io
import json
import lzma
import pickle
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import scipy.io

SAMPLES = Path(__file__).resolve().parents[1] / "formats" / "samples"
CUT = b"\n@@\n"


def npy(array):
    stream = io.BytesIO()
    np.save(stream, array)
    return stream.getvalue()


def members(**arrays):
    return b"z" + CUT.join(name.encode() + CUT + npy(array) for name, array in arrays.items())


def seeds():
    for path in sorted(SAMPLES.iterdir()):
        yield b"f" + path.read_bytes()
    for path in sorted(SAMPLES.with_name("written").iterdir()):
        yield b"x" + path.suffix[1:].encode() + CUT + path.read_bytes()
    for path in sorted(SAMPLES.parents[1].glob("certificate/version-*/*.json")):
        yield b"f" + path.read_bytes()
    for module in (gzip, bz2, lzma):
        yield b"f" + module.compress(b"a11*b11*c11")
    for kind, suffix in ((b"s", "sms"), (b"l", "slp")):
        yield kind + CUT.join((SAMPLES / f"trio_{letter}.{suffix}").read_bytes() for letter in "LRP")
    for text in (
        "ring Q[X]/(X^2-3)\n(X*a11)*(X^-1*b11)*c11",
        "ring Z/4\n5*n_1_1*m[1,1]*p_{1,1}",
        "(1+x2)\n#\nxi\n#\n1/2x",
        "Title here\n(0.5+0.5j)*a11 · (1 − I)*b11*\\\nc11 (* c *)",
        "s = a11 + b11; c11 = s*s - a11*a11 - b11*b11",
        "# verify-scheme: ring GF(3)\nsqrt(4)*a11*b11*c11*2e0",
        "(3*a11)*(0.33333333*b11)*c11",
        "(s*a11/(1 - s*t))*(b11/s^2)*(s - s^2*t)*c11",
        "target polynomials(1,1,X^2+1) without 2\n(a0)*(b0)*(c0)\n(-a1)*(b1)*(c0)",
        "target matrices(2,skew,transposed)\nc11 = a12*b12; c22 = c11",
        "target tensor(2x1x1: 1 1 1 1, 2 1 1 -1/2)\n(a1 - a2/2)*b1*c1",
    ):
        yield b"f" + text.encode()
    yield b"f" + "a11*b11*c11\r\n".encode("utf-16")
    yield from (
        b"rQ[X]/(X^3-2)",
        b"rGF(7)",
        b"n7x7x7_m250_ZT.json",
        b"n444-47-mod2.exp",
        b"ngt-444c-rank26.txt",
        b"csubstitute(f.mpl, s=2, t=-1/3)",
        b"cdivide(4,3) * 2x2x2 + 'a b.exp'",
        b'pversion = 1\nrings = ["Q", "GF(2)"]\nignore = ["old/**"]\ncoefficients = [[-1, 1, "1/2"]]\n',
    )

    u, v, w = (np.array(json.loads((SAMPLES / "dense.json").read_text())[key], dtype="i1") for key in "uvw")
    objects = np.empty(3, dtype=object)
    objects[:] = [u.T, v.T, w.T]
    one = np.ones((1, 1))
    yield from (
        b"f" + npy(array) for array in (np.array([u, v, w]), np.array([u, v, w], dtype=">f2"), objects)
    )
    yield members(u=one, v=one.astype("c8"), w=one.astype("u2"))
    yield members(**{"2,2,2": objects})
    yield members(
        metadata_json=np.array('{"tensor": [1, 1, 1], "rank": 1}'),
        **{
            f"{key}_{part}": np.array(values, dtype="i1")
            for key in "uvw"
            for part, values in (
                ("indptr", [0, 1]),
                ("indices", [0]),
                ("numerators", [2]),
                ("denominators", [2]),
            )
        },
    )
    for protocol in (2, 5):
        yield b"f" + pickle.dumps({"u": [[Fraction(1, 2)]], "v": [[2]], "w": one}, protocol)
    matlab = io.BytesIO()
    scipy.io.savemat(matlab, {"U": u.T, "V": v.T, "W": w.T})
    yield b"f" + matlab.getvalue()
    archive = io.BytesIO()
    np.savez_compressed(archive, u=one, v=one, w=one)
    yield b"f" + archive.getvalue()


for number, seed in enumerate(seeds()):
    Path(sys.argv[1], f"seed-{number}").write_bytes(seed)
