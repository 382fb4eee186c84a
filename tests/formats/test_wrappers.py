"""Three arrays in each wrapper, with what the wrapper states of them; and compressed files."""
import bz2
import gzip
import itertools
import json
import lzma
import pickle
import random
import subprocess
import unittest
from fractions import Fraction

import numpy as np
import scipy.io

from commands import SOURCE, STRASSEN, CommandTest

FORMATS = SOURCE / "tests" / "formats"


def schoolbook(n, m, p):
    """As matrices, product by product, with W indexed like the result."""
    terms = list(itertools.product(range(n), range(m), range(p)))
    u, v, w = (np.zeros((len(terms), *sides), dtype=int) for sides in ((n, m), (m, p), (n, p)))
    for t, (i, j, k) in enumerate(terms):
        u[t, i, j] = v[t, j, k] = w[t, i, k] = 1
    return u, v, w


def flat(array, order="C"):
    return np.array([matrix.ravel(order) for matrix in array])


class Wrappers(CommandTest):
    def verdict(self, name, code=0):
        record = self.record(name, code=code)
        return record["verdict"], record["shape"]

    def document(self, **keys):
        u, v, w = (flat(x).tolist() for x in schoolbook(1, 2, 1))
        return self.write("f.json", json.dumps({"u": u, "v": v, "w": w} | keys))

    def test_each_order_of_each_factor_is_found_and_named(self):
        for orders in itertools.product("CF", repeat=3):
            np.savez(self.folder / "f.npz", **dict(zip("uvw", map(flat, schoolbook(2, 3, 4), orders))))
            record = self.record("f.npz")
            self.assertEqual(record["shape"], [2, 3, 4])
            self.assertEqual(record["convention"], "C" if orders[2] == "C" else "C^T")
            self.assertEqual("by columns" in record["notes"][0], "F" in orders[:2])

    def test_stated_axes_are_not_overruled(self):
        u, v, w = schoolbook(2, 1, 3)
        for third, code in ((w, 0), (w.swapaxes(1, 2), 0), (w.reshape(6, 3, 2), 1)):
            np.savez(self.folder / "f.npz", alpha=u, beta=v, gamma=third)
            self.record("f.npz", code=code)
        u, v, w = schoolbook(2, 2, 2)
        np.savez(self.folder / "f.npz", u=u.reshape(8, 4, 1), v=v.reshape(8, 1, 4), w=w)
        self.record("f.npz", code=2)

    def test_matlab_pickles_and_objects(self):
        u, v, w = (flat(x, "F").T for x in schoolbook(2, 2, 3))
        for compressed in (False, True):
            scipy.io.savemat(
                self.folder / "f.mat", {"U": u / 2, "V": 2 * v, "W": w}, do_compression=compressed
            )
            self.assertEqual(self.verdict("f.mat"), ("valid", [2, 2, 3]))
        thirds = u.astype(object) * Fraction(1, 3)
        np.savez(self.folder / "f.npz", u=thirds, v=v.astype(object) * 3, w=w)
        self.assertEqual(self.verdict("f.npz"), ("valid", [2, 2, 3]))
        for protocol in (2, 3, 4, 5):
            self.write("f.pkl", pickle.dumps({"U": thirds, "V": (3 * v).tolist(), "W": w}, protocol))
            self.assertEqual(self.verdict("f.pkl"), ("valid", [2, 2, 3]))

    def test_three_tables_are_one_scheme(self):
        for letter, array in zip("uvw", schoolbook(2, 2, 3)):
            np.savetxt(self.folder / f"found_{letter}.csv", flat(array), delimiter=",")
        self.assertEqual(self.verdict("."), ("valid", [2, 2, 3]))
        self.write(
            "found_v.csv",
            (self.folder / "found_v.csv").read_text().replace("1.000000000000000000e+00", "(1)"),
        )
        self.assertIn("ambiguous", self.record(".", code=2)["message"])
        (self.folder / "found_v.csv").unlink()
        self.records(".", code=2)

    def test_keys_are_applied_tested_or_refused(self):
        for keys, code in (
            ({"scale": 1}, 0),
            ({"scale": 2}, 1),
            ({"scale": 0}, 2),
            ({"weights": [1, 2]}, 2),
            ({"field": "GF(4)"}, 2),
            ({"ring": ["Z"], "u": [[0.5, 0], [0, 1]], "v": [[2, 0], [0, 1]]}, 0),
            ({"fields_not": ["F2"]}, 1),
            ({"rank": None}, 0),
            ({"rank": 3}, 1),
            ({"shape": [1, 2, 2]}, 1),
        ):
            with self.subTest(keys):
                self.record(self.document(**keys), code=code)

    def test_a_claim_that_has_no_test_is_named(self):
        path = self.document(optimal=True)
        self.assertIn("untested", [claim["result"] for claim in self.record(path)["claims"]])
        self.assertRegex(self.run_command("verify-scheme", path).stdout, "untested: .*optimal")

    def test_the_order_of_keys_never_changes_a_verdict(self):
        texts = [path.read_text() for path in sorted(FORMATS.glob("*/*.json"))]
        texts += [
            f'{{"u": [["j"]], "v": [["{v}"]], "w": [[1]], "field": "Q[j]/(j^2+j+1)"}}' for v in ("-j", "j^2")
        ]
        shuffle = random.Random(1).shuffle
        for text in texts:
            items = list(json.loads(text).items())
            for turn in range(12):
                self.write(f"d/{turn}.json", json.dumps(dict(items)))
                shuffle(items)
            found = {(r["verdict"], r["digest"]) for r in self.records("d", code=int('"-j"' in text))}
            self.assertEqual(len(found), 1, text)

    def test_compressed_files_and_a_broken_one_among_them(self):
        zstd = subprocess.run(["zstd", "-c"], input=STRASSEN.encode(), capture_output=True, check=True).stdout
        streams = {
            suffix: module.compress(STRASSEN.encode())
            for suffix, module in (("gz", gzip), ("bz2", bz2), ("xz", lzma))
        } | {"zst": zstd}
        for suffix, stream in streams.items():
            self.write(f"d/cut.exp.{suffix}", stream[:-5])
            self.write(f"d/twice.exp.{suffix}", stream + stream)
            self.write(f"d/whole.exp.{suffix}", stream)
        self.assertEqual(
            [(r["verdict"], r["rank"]) for r in self.records("d", code=2)],
            [("error", None)] * 4 + [("invalid", 14)] * 4 + [("valid", 7)] * 4,
        )


if __name__ == "__main__":
    unittest.main()
