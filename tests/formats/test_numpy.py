"""Arrays as NumPy itself saves them."""
import io
import json
import pickle
import unittest
import zipfile

import numpy as np

from commands import SOURCE, CommandTest


class NumpyTest(CommandTest):
    def setUp(self):
        super().setUp()
        sample = SOURCE / "tests/formats/samples/dense.json"
        self.digest = self.record(sample)["digest"]
        self.u, self.v, self.w = (np.array(json.loads(sample.read_text())[key]) for key in "uvw")
        self.w_like_c = self.w[:, [0, 2, 1, 3]]

    def archive(self, save=np.savez, **arrays):
        save(self.folder / "a.npz", **arrays)
        return "a.npz"

    def assert_strassen(self, path):
        record = self.record(path)
        self.assertEqual(record["digest"], self.digest)
        return record

    def assert_error(self, path, cause):
        self.assertIn(cause, self.record(path, code=2)["message"])

    def test_every_type_byte_order_and_memory_order(self):
        for kind in "i1 i2 i4 i8 f2 f4 f8 c8 c16".split():
            for dtype, order in (("<" + kind, "C"), (">" + kind, "F")):
                with self.subTest(dtype=dtype):
                    u, v, w = (np.array(x, dtype=dtype, order=order) for x in (self.u, self.v, self.w))
                    self.assert_strassen(self.archive(np.savez_compressed, u=u, v=v, w=w))

    def test_unsigned_and_boolean_arrays_hold_modulo_2(self):
        for dtype in ("?", "u1", ">u8"):
            np.save(self.folder / "f2.npy", abs(np.array([self.u, self.v, self.w])).astype(dtype))
            self.assertEqual(self.record("f2.npy")["ring"], "GF(2)")

    def test_the_convention_that_holds_is_found_and_reported(self):
        for w, convention in ((self.w, "C^T"), (self.w_like_c, "C")):
            for arrange in (lambda x: x, lambda x: x.T, lambda x: x.reshape(7, 2, 2)):
                record = self.assert_strassen(
                    self.archive(U=arrange(self.u), V=arrange(self.v), W=arrange(w))
                )
                self.assertEqual(record["convention"], convention)
                self.assertIn("no convention", record["notes"][0])

    def test_a_shape_that_is_not_square(self):
        terms = [(i, j, k) for i in range(2) for j in range(3) for k in range(4)]
        u, v, w = (
            np.eye(size)[list(places)].T
            for size, places in zip(
                (6, 12, 8), zip(*((i * 3 + j, j * 4 + k, k * 2 + i) for i, j, k in terms))
            )
        )
        record = self.record(self.archive(u=u, v=v, w=w, seed=5))
        self.assertEqual((record["shape"], record["convention"]), ([2, 3, 4], "C^T"))
        self.assertIn("seed", str(record.get("unread", []) + record.get("claims", [])))
        self.assert_error(self.archive(u=u, v=v, w=w, weights=np.full(24, 2)), "could be part of the scheme")

    def test_three_files_and_unnamed_arrays(self):
        for key in "uvw":
            np.save(self.folder / f"found_{key}.npy", getattr(self, key))
        self.assert_strassen(".")
        np.savez(self.folder / "a.npz", self.u, self.v, self.w)
        self.assert_strassen("a.npz")

    def test_a_float_is_the_dyadic_number_that_it_is(self):
        self.assert_strassen(
            self.archive(u=self.u * 2.0**-1070, v=self.v * 2.0**1000, w=self.w * 2.0**70)
        )
        record = self.record(self.archive(u=self.u * 0.1, v=self.v * 10.0, w=self.w), code=1)
        self.assertIn("rounded floating point", record["hints"][0])
        self.assert_error(self.archive(u=self.u * np.nan, v=self.v, w=self.w), "NaN")
        record = self.assert_strassen(self.archive(u=self.u * (1 + 1j), v=self.v * (0.5 - 0.5j), w=self.w))
        self.assertEqual(record["ring"], "Q(i)")

    def test_keyed_archives_give_a_record_for_each_scheme(self):
        objects = np.empty(3, dtype=object)
        objects[:] = [self.u.T, np.ascontiguousarray(self.v.T), self.w.T.astype(">f4")]
        arrays = {"2,2,2": objects, "2,2,3": np.array([self.u.T, self.v.T, self.w.T]), "notes": np.arange(5)}
        records = self.records(self.archive(**arrays), code=2)
        self.assertEqual(
            [(r["name"], r["verdict"]) for r in records],
            [("2,2,2", "valid"), ("2,2,3", "invalid"), ("notes", "error")],
        )

    def pickled(self, data):
        header = io.BytesIO()
        np.lib.format.write_array_header_1_0(header, {"descr": "|O", "fortran_order": False, "shape": (3,)})
        return self.write("a.npy", header.getvalue() + data)

    def test_pickles_are_data_and_all_else_is_refused(self):
        objects = np.empty(3, dtype=object)
        objects[:] = [self.u, self.v, self.w]
        self.assert_strassen(self.pickled(pickle.dumps(objects, protocol=4)))

        class Call:
            def __reduce__(self):
                return open, ("made", "w")

        self.assert_error(self.pickled(pickle.dumps(Call(), protocol=3)), "io.open")
        self.assertFalse((self.folder / "made").exists())
        self.assert_error(self.pickled(pickle.dumps({1}, protocol=4)), "opcode 0x8")
        self.assert_error(self.pickled(pickle.dumps([1, 2, 3], protocol=3)), "expected an array")

    def compressed_rows(self, **changes):
        arrays = {"metadata_json": json.dumps({"tensor": [2, 2, 2], "rank": 7, "coefficient_field": "Q"})}
        for key, matrix in zip("uvw", (self.u, self.v, self.w_like_c)):
            rows, columns = matrix.nonzero()
            arrays |= {
                f"{key}_indptr": np.searchsorted(rows, range(8)),
                f"{key}_indices": columns,
                f"{key}_numerators": 3 * matrix[rows, columns],
                f"{key}_denominators": 0 * rows + 3,
            }
        return self.archive(**arrays | changes)

    def test_compressed_rows(self):
        self.assert_strassen(self.compressed_rows())
        self.assertIn(
            "claims 6", self.record(self.compressed_rows(metadata_json=b'{"rank": 6}'), code=1)["message"]
        )
        self.assert_error(self.compressed_rows(u_denominators=np.zeros(12, int)), "division by zero")
        self.assert_error(self.compressed_rows(v_indptr=np.arange(8)), "do not fit")
        self.assert_error(self.compressed_rows(w_indices=-np.ones(12, int)), "negative")

    def test_damaged_archives(self):
        whole = (self.folder / self.archive(u=self.u, v=self.v, w=self.w)).read_bytes()
        self.assert_error(self.write("cut.npz", whole[:-30]), "damaged")
        self.assert_error(self.write("bit.npz", whole[:250] + b"\x07" + whole[251:]), "checksum")
        self.assert_error(self.archive(u=self.u, v=self.v), "'w' is missing")
        with zipfile.ZipFile(self.folder / "a.npz", "a") as archive, self.assertWarns(UserWarning):
            archive.writestr("u.npy", b"")
        self.assert_error("a.npz", "twice")


if __name__ == "__main__":
    unittest.main()
