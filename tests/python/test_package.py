"""The Python package."""

import doctest
import importlib
import json
import os
import signal
import sys
import threading
import unittest
from fractions import Fraction

import numpy as np
from commands import PACKAGE, STRASSEN, CommandTest

sys.path.insert(0, str(PACKAGE.parent))
fmm = importlib.import_module("fmm_verify") if PACKAGE.exists() else None


def strassen(a, b, sign=-1):
    if len(a) == 1:
        return a * b
    h = len(a) // 2
    (a11, a12), (a21, a22) = ((a[:h, :h], a[:h, h:]), (a[h:, :h], a[h:, h:]))
    (b11, b12), (b21, b22) = ((b[:h, :h], b[:h, h:]), (b[h:, :h], b[h:, h:]))
    m1 = strassen(a11 + a22, b11 + b22, sign)
    m2 = strassen(a21 + a22, b11, sign)
    m3 = strassen(a11, b12 - b22 if sign < 0 else b12 + b22, sign)  # the slip
    m4 = strassen(a22, b21 - b11, sign)
    m5 = strassen(a11 + a12, b22, sign)
    m6 = strassen(a21 - a11, b11 + b12, sign)
    m7 = strassen(a12 - a22, b21 + b22, sign)
    return np.block([[m1 + m4 - m5 + m7, m3 + m5], [m2 + m4, m1 - m2 + m3 + m6]])


def line_of(comment):
    with open(__file__) as source:
        return next(k for k, line in enumerate(source, 1) if line.endswith(f"# {comment}\n"))


class PackageTest(CommandTest):
    def setUp(self):
        super().setUp()
        if fmm is None:
            self.skip("the Python package, which scripts/test builds")
        self.u, self.v, self.w = fmm.parse(STRASSEN).arrays()


class Arrays(PackageTest):
    def test_the_docstring(self):
        self.assertEqual(doctest.testmod(fmm), (0, 3))

    def test_each_kind_of_array_and_convention(self):
        u, v, w = self.u, self.v, self.w
        digest = fmm.parse(STRASSEN).verify().digest
        thirds = [[Fraction(int(x), 3) for x in row] for row in u]
        for arrays in (
            (u.astype(np.int8), v.astype(np.float16), w.astype(">f4")),
            (u.T, v.T, w[:, [0, 2, 1, 3]].T),
            (u.reshape(7, 2, 2), v.reshape(7, 2, 2), w.reshape(7, 2, 2)),
            (thirds, (3 * v).tolist(), w.astype(str)),
            (u.astype(np.longdouble), v * 1j, w * -1j),
        ):
            report = fmm.verify(*arrays)
            self.assertEqual((report.verdict, report.failing_equations, report.digest), ("valid", 0, digest))

    def test_nothing_is_rounded_on_the_way(self):
        self.assertFalse(fmm.verify([[0.1]], [[10]], [[1]]))
        self.assertTrue(fmm.verify([["0.1"]], [[10]], [[1]]))
        self.assertTrue(fmm.verify([[2**70 + 1], [2.0**70]], [[1], [1]], [[1], [-1]]))
        self.assertFalse(fmm.verify(np.array([[2**64 - 1]], np.uint64), [[-1]], [[1]]))

    def test_a_masked_coefficient_is_refused_at_any_depth(self):
        masked = np.ma.array([[1]], mask=[[True]])
        for u in (masked, list(masked), [list(masked[0])]):
            self.assertRaisesRegex(fmm.Error, "masked", fmm.verify, u, [[1]], [[1]])

    def test_other_libraries_arrays(self):
        for name, make in (
            ("torch", lambda torch, x: torch.tensor(x, dtype=torch.bfloat16, requires_grad=True)),
            ("torch", lambda torch, x: torch.tensor(x).to_sparse()),
            ("torch", lambda torch, x: torch.tensor(-1j * x).conj().imag),
            ("torch", lambda torch, x: [list(row) for row in torch.tensor(x)]),
            ("jax.numpy", lambda jnp, x: jnp.array(x, dtype=jnp.bfloat16)),
            ("jax.numpy", lambda jnp, x: jnp.array(x, dtype=jnp.float8_e5m2)),
            ("jax.numpy", lambda jnp, x: jnp.array(x, dtype=jnp.int4)),
        ):
            try:
                library = importlib.import_module(name)
            except ImportError:
                print(f"SKIPPED: arrays of {name}, which is not installed")
                continue
            self.assertTrue(fmm.verify(*(make(library, x.astype(float)) for x in (self.u, self.v, self.w))))

    def test_a_wrong_scheme_says_why(self):
        self.u[1, 3] *= -1
        report = fmm.verify(self.u, self.v, self.w)
        self.assertEqual((report.verdict, report.failing_equations, report.largest_error), ("invalid", 2, 2))
        self.assertIn("product 2", report.hints[0])
        self.assertEqual(report.equations[0], ("a22*b21*c11", "0", "2", [1, 5]))
        self.assertEqual(json.loads(report.json())["failing_equations"], 2)
        self.assertIn("2 of 64 equations fail", str(report))
        self.assertRegex(
            report._repr_html_(), '^<iframe sandbox [^<>]*srcdoc="&lt;!doctype[^<>"]*"></iframe>$'
        )
        self.assertTrue(fmm.verify(self.u, self.v, self.w, ring="GF(2)"))

    def test_bad_input_raises(self):
        for arguments, cause in (
            (([[np.nan]], [[1]], [[1]]), "finite"),
            ((np.array([[np.inf]]), [[1]], [[1]]), "infinity"),
            (([1], [1], [1]), "two axes"),
            (([[1], [1, 2]], [[1]], [[1]]), "not a finite number"),
            ((self.u, self.v[:5], self.w), "."),
            ((self.u, self.v, self.w, "GF(6)"), "prime"),
        ):
            self.assertRaisesRegex(fmm.Error, cause, fmm.verify, *arguments)
        self.assertRaisesRegex(fmm.Error, "cannot read", fmm.read, self.folder / "absent")


class Schemes(PackageTest):
    def test_it_is_constructed_written_read_and_certified(self):
        built = fmm.construct("3x3x6")
        self.assertEqual((built.shape, built.rank, built.ring), ((3, 3, 6), 40, "Q"))
        self.assertEqual(fmm.verify(*built.arrays()).digest, built.verify().digest)
        built.write(self.folder / "s.mpl")
        self.assertEqual((self.folder / "s.mpl").read_text(), built.text(".mpl"))
        read = fmm.read(self.folder / "s.mpl")
        self.run_command("check-certificate", self.write("proof.json", read.certify()), "--source", "s.mpl")
        self.assertIn("Print Assumptions", read.certify("coq"))
        self.assertEqual(fmm.parse(STRASSEN).statistics()[:3], (18, 18, 36))

    def test_a_file_of_many_needs_a_name(self):
        np.savez(self.folder / "two.npz", first=[self.u, self.v, self.w], second=[self.u, self.v, -self.w])
        self.assertEqual([bool(s.verify()) for s in fmm.read_all(self.folder / "two.npz")], [True, False])
        self.assertTrue(fmm.read(self.folder / "two.npz", "first").verify())
        self.assertRaisesRegex(fmm.Error, "name one", fmm.read, self.folder / "two.npz")

    def test_coefficients_with_a_symbol(self):
        self.assertEqual(fmm.parse("(1+I)*a11*b11*c11").arrays()[0].dtype, complex)
        laurent = fmm.parse("(x*a11)*(b11)*(c11/x)")
        self.assertRaisesRegex(fmm.Error, "which power", laurent.arrays)
        self.assertEqual([x.item() for x in laurent.arrays(power=-1)], [0, 0, 1])

    def test_rounding_and_lifting(self):
        exact = fmm.Scheme(self.u, self.v, self.w)
        noisy = fmm.Scheme(self.u * np.pi + 1e-8, self.v, self.w / np.pi)
        self.assertEqual(noisy.round().verify().digest, exact.verify().digest)
        self.assertEqual(fmm.Scheme(abs(self.u), abs(self.v), abs(self.w)).lift("GF(2)").ring, "Z")
        with self.assertRaises(fmm.NoLift) as refusal:
            fmm.read(self.shared("corpus/flips/444-47-mod2.exp")).lift()
        run = self.run_command(
            "check-certificate", self.write("no.json", refusal.exception.certificate), code=1
        )
        self.assertRegex(run.stdout, "^refuted")

    def test_comparing(self):
        first, second, plain = map(fmm.construct, ("2x2x3", "rotate(2x2x3)", "schoolbook(2x2x3)"))
        same = fmm.compare(first, second)
        self.assertEqual(
            (same.answer, same.over, sorted(same.witness.matching)), ("equivalent", "Q", [*range(11)])
        )
        self.run_command("check-certificate", self.write("same.json", same.certificate))
        self.assertEqual(fmm.compare(first, plain).answer, "not equivalent")
        self.assertEqual(fmm.classify([first, plain, second]), [1, 2, 1])
        self.assertRaisesRegex(fmm.Error, "valid", fmm.compare, first, fmm.Scheme(self.u, self.v, -self.w))

    def test_long_work_lets_other_threads_run_and_can_be_interrupted(self):
        random = np.random.default_rng(1)
        slow = fmm.Scheme(*random.integers(-(2**40), 2**40, (3, 2000, 1024)))
        # The timer's thread can send the signal only if the check has let go of the interpreter.
        timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
        timer.start()
        self.assertRaises(KeyboardInterrupt, slow.verify)
        self.assertTrue(fmm.verify(self.u, self.v, self.w))


class Tracing(PackageTest):
    def test_a_recursion(self):
        scheme = fmm.trace(strassen, (8, 8, 8))
        self.assertEqual((scheme.shape, scheme.rank, scheme.verify().verdict), ((8, 8, 8), 343, "valid"))
        self.assertEqual(scheme.statistics().additions, 6 * (7**3 - 4**3))
        self.assertEqual(fmm.parse(scheme.text()).verify().digest, scheme.verify().digest)
        self.run_command("check-certificate", self.write("proof.json", scheme.certify()))

    def test_a_wrong_sign_is_found_in_the_source(self):
        report = fmm.trace(lambda a, b: strassen(a, b, 1), (8, 8, 8)).verify()
        self.assertEqual((report.verdict, report.line), ("invalid", line_of("the slip")))
        self.assertIn(f"test_package.py:{report.line}: invalid", str(report))

    def test_a_wrong_call_of_a_helper_is_found_where_it_is_made(self):
        def add(x, y):
            return [p + q for p, q in zip(x, y)]

        def twice(a, b):
            m = a[0, 0] * b[0, 0]
            ten = add(add([5 * m], [2 * m]), [3 * m])
            return [add(ten, [9 * m])]  # should subtract

        self.assertEqual(fmm.trace(twice, (1, 1, 1)).verify().line, line_of("should subtract"))

    def test_loops_blocks_and_constants(self):
        def by_loops(a, b):
            c = np.zeros_like(a, shape=(2, 4))
            for j in range(3):
                c += (a[:, [j]] / 3) @ (Fraction(3, 2) * b[[j]]) * np.float32(2)
            return c

        self.assertEqual(fmm.trace(by_loops, (2, 3, 4)).rank, 24)
        self.assertTrue(fmm.trace(by_loops, (2, 3, 4)).verify())
        self.assertFalse(fmm.trace(lambda a, b: (0.1 * a) @ (10 * b), (2, 2, 2)).verify())
        self.assertEqual(fmm.trace(lambda a, b: (1j * a) @ b * -1j, (2, 2, 2)).verify().ring, "Q(i)")

    def test_winograd_s_inner_product_is_commutative(self):
        def inner(a, b):
            (x, y), (p, q) = a[0], b[:, 0]
            return (x + q) * (y + p) - x * y - p * q

        self.assertEqual(fmm.trace(inner, (1, 2, 1)).verify().verdict, "commutative")

    def test_what_no_scheme_does_raises(self):
        def stores_a_float(a, b):
            c = np.zeros((2, 2))
            c[0, 0] = a[0, 0] * b[0, 0]

        kept = []
        for function, cause in (
            (lambda a, b: a @ b if a[0, 0] > 0 else b, "compared"),
            (lambda a, b: a @ b if a[0, 0] else b, "branched on"),
            (stores_a_float, "zeros_like"),
            (lambda a, b: a @ b @ b, r"test_package.py:\d+: a product is multiplied"),
            (lambda a, b: (a + 1) @ b, "a constant is added"),
            (lambda a, b: a @ b + a, "an entry is added to a product"),
            (lambda a, b: a / b, "the divisor holds entries"),
            (lambda a, b: kept.append(a) or a, "no sum of this trace's products"),
            (lambda a, b: kept[0] @ b, "another trace"),
            (lambda a, b: (a @ b)[:1], "not 2x2"),
            (lambda a, b: None, "not a matrix"),
        ):
            self.assertRaisesRegex(fmm.Error, cause, fmm.trace, function, (2, 2, 2))
        self.assertRaises(KeyError, fmm.trace, lambda a, b: {}[1], (2, 2, 2))


if __name__ == "__main__":
    unittest.main()
