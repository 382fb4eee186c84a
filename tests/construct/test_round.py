"""round(FILE), and the figures that say how wrong a numerical solution is."""

import json
import unittest
from fractions import Fraction

import numpy as np
from commands import SANITIZED, CommandTest


class Round(CommandTest):
    def arrays(self, recipe):
        """U, V and W by rows, with the result's transposed, and the digest."""
        self.run_command("build-scheme", recipe, "-o", "exact.json")
        scheme = json.loads((self.folder / "exact.json").read_text())
        factors = [np.array([[float(Fraction(x)) for x in row] for row in scheme[key]]) for key in "uvw"]
        return factors, self.record("exact.json")["digest"]

    def save(self, factors):
        np.savez(self.folder / "found.npz", **dict(zip("uvw", factors)))
        return "found.npz"

    def rounded(self, factors):
        run = self.run_command("build-scheme", f"round({self.save(factors)})", "-o", "out.scheme")
        return self.record("out.scheme"), run.stderr

    def require_recovered(self, recipe):
        (u, v, w), digest = self.arrays(recipe)
        random = np.random.default_rng(1)
        a, b = (np.exp(random.normal(0, 1, (len(u), 1))) * random.choice([-1, 1], (len(u), 1)) for _ in "ab")
        scaled = [a * u, b * v, w / (a * b)]
        for kind, factors in (
            ("noise", [f + random.normal(0, 1e-6, f.shape) for f in (u, v, w)]),
            ("scaled", scaled),
            ("float32", [f.astype(np.float32) for f in scaled]),
            ("both", [f + random.normal(0, 1e-6, f.shape) for f in scaled]),
        ):
            with self.subTest(recipe=recipe, kind=kind):
                self.assertEqual(self.rounded(factors)[0]["digest"], digest)

    def test_our_own_schemes_are_recovered(self):
        for recipe in ("2x2x2", "3x3x6", "hopcroft_kerr(2x5x6)"):
            self.require_recovered(recipe)

    def test_published_schemes_are_recovered(self):
        if SANITIZED:
            self.skip("a build that is not sanitized")
        for name in ("3x3x6", "4x4x4", "2x8x10", "7x7x7"):
            self.require_recovered(str(self.shared(f"corpus/lille/{name}_tensor.mpl")))

    def test_scales_that_are_simple_stay_where_they_are(self):
        exact, _ = self.arrays("2x2x2")
        exact = [exact[0] * 2, exact[1] * -0.5, exact[2] * -1]
        self.run_command("build-scheme", f"round({self.save([f + 1e-7 for f in exact])})", "-o", "out.json")
        self.assertEqual(json.loads((self.folder / "out.json").read_text())["u"], exact[0].tolist())

    def test_complex_solutions_round_to_gaussian_fractions(self):
        (u, v, w), _ = self.arrays("2x2x2")
        shear = np.array([[1, 0.5j], [0, 1]])
        u, v = (u.reshape(7, 2, 2) @ shear).reshape(7, 4), (
            np.linalg.inv(shear) @ v.reshape(7, 2, 2)
        ).reshape(7, 4)
        phase = np.exp(1j * np.arange(7)).reshape(7, 1)
        self.assertEqual(self.rounded([u * phase + 1e-8, v, w / phase])[0]["ring"], "Q(i)")
        record, notes = self.rounded([u * phase, v, w / phase + 0.1 * np.sin(np.arange(28)).reshape(7, 4)])
        self.assertEqual(record["ring"], "Q(i)")
        self.assertIn("third factor was solved for", notes)

    def test_a_factor_that_does_not_round_is_solved_for(self):
        factors, digest = self.arrays("3x3x3")
        random = np.random.default_rng(2)
        for k, ordinal in enumerate(("first", "second", "third")):
            rough = [f + random.normal(0, 0.1 if j == k else 1e-7, f.shape) for j, f in enumerate(factors)]
            # So rough an array does not show which way round W is, and this file says so.
            self.write(
                "rough.json",
                json.dumps({"n": [3, 3, 3], "m": 23, **{x: f.tolist() for x, f in zip("uvw", rough)}}),
            )
            run = self.run_command("build-scheme", "round(rough.json)", "-o", "out.scheme")
            self.assertIn(f"the {ordinal} factor was solved for", run.stderr)
            self.assertEqual(self.record("out.scheme")["digest"], digest)

    def test_a_failure_names_the_coefficients_and_writes_nothing(self):
        (u, v, w), _ = self.arrays("2x2x2")
        shear = np.array([[1, np.pi / 10], [np.e / 7, np.sqrt(2)]])
        u, v = (u.reshape(7, 2, 2) @ shear).reshape(7, 4), (
            np.linalg.inv(shear) @ v.reshape(7, 2, 2)
        ).reshape(7, 4)
        run = self.run_command("build-scheme", f"round({self.save([u, v, w])})", "-o", "out.scheme", code=2)
        self.assertRegex(run.stderr, r"no exact scheme was found.* [ab]\d\d in product \d is -?0\.\d")
        self.assertFalse((self.folder / "out.scheme").exists())
        self.assertIn("says which are far", self.record("found.npz", code=1)["hints"][0])
        self.assertIn("takes a file", self.run_command("build-scheme", "round(2x2x2)", code=2).stderr)

    def test_the_sizes_of_the_errors_are_numpy_s(self):
        exact, _ = self.arrays("3x3x4")
        random = np.random.default_rng(3)
        for unit in (1, 1 + 1j):
            factors = [f + unit * random.normal(0, 1e-5, f.shape) for f in exact]
            errors = abs(np.einsum("ti,tj,tk->ijk", *factors) - np.einsum("ti,tj,tk->ijk", *exact))
            record = self.record(self.save(factors), code=1)
            self.assertEqual(record["failing_equations"], errors.size)
            for field, value in (
                ("largest_error", errors.max()),
                ("rms_error", np.sqrt(np.mean(errors**2))),
                ("largest_coefficient", max(abs(f).max() for f in factors)),
            ):
                self.assertAlmostEqual(record[field] / value, 1, places=5)
            i, j, k = np.unravel_index(errors.argmax(), errors.shape)
            self.assertRegex(
                record["largest_error_at"], rf"a{i // 3 + 1}{i % 3 + 1}\*b{j // 4 + 1}{j % 4 + 1}\*c"
            )
            self.assertIn("build-scheme 'round(FILE)' writes", record["hints"][0])

    def test_unfinished_published_solutions(self):
        for name, largest in (("NumericalSoln_M5_108_3_35", 0.0037), ("IntegerSoln_M5_91_4_29", 1.0)):
            record = self.record(self.shared(f"wanted/published/pinheiro/{name}.npz"), code=1)
            self.assertAlmostEqual(record["largest_error"] / largest, 1, places=1)


if __name__ == "__main__":
    unittest.main()
