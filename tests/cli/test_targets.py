"""Other targets, against their definitions, and families, through the commands."""

import itertools
import json
import random
import unittest

import numpy as np
from commands import STRASSEN, CommandTest

KARATSUBA = "(a0)*(b0)*(c0 - c1)\n(a0 + a1)*(b0 + b1)*(c1)\n(a1)*(b1)*(c2 - c1)\n"
FAMILY = "(a11 + s*a12)*(b11 - t*b21)*(c11)/(1 - s*t)\n(t*a11 + a12)*(b21 - s*b11)*(c11)/(1 - s*t)\n"
STRUCTURES = ("general", "upper", "lower", "symmetric", "skew", "skew-plus-diagonal")


def basis(rows, columns, structure):
    """A matrix for each free entry."""
    for i, j in itertools.product(range(rows), range(columns)):
        if structure == "general" or j > i or (j == i and structure != "skew"):
            unit = np.zeros((rows, columns), int)
            if structure not in ("general", "upper", "lower"):
                unit[j, i] = 1 if structure == "symmetric" else -1
            unit[i, j] = 1
            yield unit.T if structure == "lower" else unit


def matrix_tensor(n, m, p, first, second):
    left = list(basis(n, m, first))
    right = [x.T for x in left] if second == "transposed" else list(basis(m, p, second))
    is_triangle = second == "transposed" or first == second == "upper"
    return np.array(
        [[(a @ b)[np.triu_indices(n)] if is_triangle else (a @ b).ravel() for b in right] for a in left]
    )


def polynomial_tensor(first, second, modulus=None):
    def product(a, b):
        whole = np.convolve(a, b)
        if modulus is None:
            return whole
        rest = np.polynomial.polynomial.polydiv(whole, modulus)[1].round().astype(int)
        return np.pad(rest, (0, len(modulus) - 1 - len(rest)))

    return np.array(
        [[product(a, b) for b in np.eye(second + 1, dtype=int)] for a in np.eye(first + 1, dtype=int)]
    )


class TargetTest(CommandTest):
    def naive_scheme(self, tensor, name="naive.npz"):
        """A product for each pair of entries."""
        u, v, _ = tensor.shape
        factors = np.repeat(np.eye(u), v, 0), np.tile(np.eye(v), (u, 1)), tensor.reshape(u * v, -1)
        np.savez(self.folder / name, **dict(zip("uvw", factors)))
        return name

    def assert_defines(self, target, tensor):
        with self.subTest(target):
            options = "--target", target, "--certificate", "proof.json"
            self.assertEqual(self.record(self.naive_scheme(tensor), *options)["engine"], "both")
            self.run_command("check-certificate", "proof.json")
            tensor[-1, 0, -1] += 1
            self.assertEqual(self.record(self.naive_scheme(tensor), *options, code=1)["failing_equations"], 1)
            self.assertRegex(self.run_command("check-certificate", "proof.json", code=1).stdout, "^refuted: ")

    def error(self, command, *arguments):
        run = self.run_command(command, *arguments, code=2)
        return run.stdout + run.stderr


class Definitions(TargetTest):
    def test_structured_matrices(self):
        chance = random.Random(1)
        pairs = [(a, chance.choice(STRUCTURES)) for a in STRUCTURES] + [
            (chance.choice(STRUCTURES[1:]), b) for b in STRUCTURES
        ]
        for first, second in [*pairs, ("upper", "upper"), *((a, "transposed") for a in STRUCTURES)]:
            m = chance.randint(3, 4)
            n = chance.randint(2, 4) if first == "general" else m
            p = n if second == "transposed" else chance.randint(2, 4) if second == "general" else m
            tensor = matrix_tensor(n, m, p, first, second)
            left_out = chance.sample(
                range(tensor.shape[2]), 1 if first == second == "general" else chance.randint(0, 2)
            )
            tensor[:, :, left_out] = 0
            without = " without " + ",".join(str(w + 1) for w in left_out) if left_out else ""
            self.assert_defines(f"matrices({n}x{m}x{p},{first},{second}){without}", tensor)

    def test_polynomials(self):
        chance = random.Random(2)
        for _ in range(3):
            first, second = chance.randint(1, 5), chance.randint(2, 5)
            self.assert_defines(f"polynomials({first}, {second})", polynomial_tensor(first, second))
            self.assert_defines(
                f"truncated({second})", polynomial_tensor(second, second, [0] * (second + 1) + [1])
            )
            f = [chance.randint(-3, 3) for _ in range(chance.randint(3, 4))] + [1]
            text = "+".join(f"{c}*x^{e}" for e, c in enumerate(f))
            self.assert_defines(f"polynomials({first},{second},{text})", polynomial_tensor(first, second, f))
            self.assert_defines(f"field({text})", polynomial_tensor(len(f) - 2, len(f) - 2, f))

    def test_any_tensor(self):
        tensor = np.random.default_rng(3).integers(-2, 3, (3, 5, 2))
        terms = [f"{u + 1} {v + 1} {w + 1} {tensor[u, v, w]}" for u, v, w in np.argwhere(tensor)]
        self.write("t.tns", "# sizes\n3 5 2\n" + "\n".join(terms))
        self.naive_scheme(tensor, "other.npz")
        for target in "tensor(t.tns)", "sum(other.npz)", f"tensor(3x5x2: {', '.join(terms)})":
            self.assert_defines(target, tensor.copy())

    def test_a_product_in_gf_4_needs_its_ring(self):
        self.write("gf4.exp", "(a0)*(b0)*(c0 + c1)\n(a0 + a1)*(b0 + b1)*(c1)\n(a1)*(b1)*(c0)\n")
        self.record("gf4.exp", "--target=field(X^2+X+1)", "--ring=GF(2)")
        self.assertIn(
            "characteristic 2", self.record("gf4.exp", "--target=field(X^2+X+1)", code=1)["hints"][-1]
        )

    def test_two_indices_are_rows_and_columns(self):
        upper = "(a11)*(b11)*(c11)\n(a11)*(b12)*(c21)\n(a12)*(b22)*(c21)\n(a22)*(b22)*(c22)\n"
        target = "--target=matrices(2,upper,upper)"
        self.record(self.write("upper.exp", upper), target)
        wrong = self.record(self.write("wrong.exp", upper.replace("(a12)", "(-a12)")), target, code=1)
        self.assertEqual(wrong["equations"][0]["entries"], "a12*b22*c21")
        self.assertIn("product 3 (line 3) mends it", wrong["hints"][0])
        self.assertIn(
            "row 2, column 1 of B is used", self.error("verify-scheme", self.write("s.exp", STRASSEN), target)
        )
        self.record("s.exp", "--target=sum(s.exp)")


class Naming(TargetTest):
    def test_a_stated_order_is_that_of_the_triangle_or_is_refused(self):
        for first, second, keys, code in (
            ("upper", "upper", {"layout": "row-major", "w_transposed": False}, 0),
            ("upper", "upper", {"layout": "column-major"}, 2),
            ("upper", "upper", {"layout": "entries are in column-major order"}, 2),
            ("upper", "upper", {"w_transposed": True}, 2),
            ("lower", "general", {"layout": "row-major"}, 2),
            ("lower", "lower", {"layout": "column-major"}, 1),  # its W goes by rows
            ("lower", "lower", {"layout": "column-major", "w_transposed": True}, 0),
            ("general", "transposed", {"layout": "column-major"}, 2),
        ):
            tensor = matrix_tensor(3, 3, 3, first, second)
            rows = [np.eye(n, dtype=int)[at].tolist() for n, at in zip(tensor.shape, tensor.nonzero())]
            path = self.write("keyed.json", json.dumps({**dict(zip("uvw", rows)), **keys}))
            target = f"--target=matrices(3,{first},{second})"
            self.assertEqual("is said to go by" in self.record(path, target, code=code)["message"], code == 2)
            self.record(path, target, "--transpose-c", code=2 if first == "upper" or code == 2 else 1 - code)

    def test_it_is_stated_and_never_guessed(self):
        self.write("k.exp", KARATSUBA)
        self.assertIn("give --target 'polynomials(1,1)'", self.error("verify-scheme", "k.exp"))
        record = self.record("k.exp", "--target=polynomials(1,1)", "--stats")
        self.assertEqual(
            (record["target"], record["shape"], record["stats"]["exponent"]), ("polynomials(1,1)", None, None)
        )
        for report in "text", "markdown", "html", "junit", "github":
            run = self.run_command("verify-scheme", "k.exp", "--target=polynomials(1,1)", "--report", report)
            self.assertRegex(run.stdout, r"polynomials\\?\(1,1")

    def test_a_line_is_never_overruled(self):
        text = "target polynomials(1,1)\n" + KARATSUBA
        self.record(self.write("k.scheme", text))
        for arguments in ("k.scheme", "--target=truncated(1)"), (self.write("uu-222-rank3.txt", text),):
            self.assertIn(
                "the file states the target polynomials(1,1)", self.error("verify-scheme", *arguments)
            )
        self.assertIn(
            "stated twice",
            self.error("verify-scheme", self.write("twice.scheme", "target truncated(1)\n" + text)),
        )
        self.record(self.write("shape.scheme", "shape 2x2x2\n" + text), code=1)
        self.record(self.write("s.exp", STRASSEN), "--target=3x3x3", code=1)

    def test_a_comment_or_a_name_in_capitals_is_not_dropped(self):
        self.record(self.write("a.exp", "# target 3x3x3\n" + STRASSEN), code=1)
        self.assertEqual(
            self.record(self.write("b.exp", "# target truncated(3)\n" + STRASSEN))["claims"][0]["result"],
            "untested",
        )
        self.assertIn("the target", self.error("verify-scheme", self.write("GT-222-rank7.exp", STRASSEN)))

    def test_an_unused_entry_is_counted_as_the_others_are(self):
        self.write("k.exp", "(a0)*(b0)*(c0)\n(a1)*(b1)*(c2)\n")
        self.assertEqual(self.record("k.exp", "--target=polynomials(1,1)", code=1)["wrong_entries"], ["c1"])

    def test_bad_targets(self):
        self.write("k.exp", KARATSUBA)
        self.write("twice.tns", "1 1 1 1\n1 1 1 2\n")
        for target, cause in (
            ("polynomials(1)", "expected ','"),
            ("matrices(2,upper,round)", "'round' is unknown"),
            ("matrices(2x3x2,upper,general)", "is square"),
            ("field(2*X^2+1)", "the highest 1"),
            ("polynomials(1,1) without 4", "from 1 to 3"),
            ("tensor(twice.tns)", "twice.tns:2:1: error: this entry"),
            ("polynomials(9000,9000)", "past the limit"),
            ("polynomials(0,1)", "has 1 entries"),
        ):
            self.assertIn(cause, self.error("verify-scheme", "k.exp", "--target", target))
        self.assertIn(
            "only --target",
            self.error("verify-scheme", self.write("f.scheme", "target sum(k.exp)\n" + KARATSUBA)),
        )

    def test_what_does_not_cover_a_target_refuses_it(self):
        self.write("k.scheme", "target polynomials(1,1)\n" + KARATSUBA)
        for command in (
            ("compare-schemes", "k.scheme", "k.scheme"),
            ("verify-scheme", "k.scheme", "--certificate=k.v"),
            ("build-scheme", "k.scheme * 2x2x2"),
            ("build-scheme", "rotate(k.scheme)"),
            ("build-scheme", "4x4x4", "--using", "k.scheme"),
        ):
            self.assertIn("the general matrix product", self.error(*command))
        self.assertIn("only as .scheme or .sms", self.error("build-scheme", "k.scheme", "-o", "k.json"))
        self.assertIn("not the target", self.error("build-scheme", "2x2x2", "--target=truncated(1)"))

    def test_lifting_rounding_and_writing_keep_it(self):
        target = "--target=polynomials(1,1)"
        self.write("k-mod2.exp", KARATSUBA.replace("-", "+"))
        self.write("noisy.exp", KARATSUBA.replace("(a0 + a1)", "(0.9999999*a0 + 1.0000001*a1)"))
        for recipe in "lift(k-mod2.exp)", "round(noisy.exp)":
            self.run_command("build-scheme", recipe, target, "-o", "k.scheme")
            self.assertIn("format 3\ntarget polynomials(1,1)\n", (self.folder / "k.scheme").read_text())
            self.assertEqual(self.record("k.scheme")["holds_in"], "every ring")
        self.run_command("build-scheme", "k.scheme", "-o", "k.sms")
        self.assertEqual(self.record("k_L.sms", target)["digest"], self.record("k.scheme")["digest"])


class Families(TargetTest):
    def test_members(self):
        self.write("f.exp", FAMILY)
        run = self.run_command("build-scheme", "substitute(f.exp, s=2, t = -1/3) * 2x2x2", "--report=json")
        self.assertEqual(json.loads(run.stdout)["rank"], 14)
        for values, cause in (
            ("s=2, t=1/2", "a pole"),
            ("s=2", "these have none: t"),
            ("s=1, t=2, q=3", "no parameter 'q'"),
            ("s=1, s=2", "given twice"),
            ("s=1/0", "an integer or a fraction"),
        ):
            self.assertIn(cause, self.error("build-scheme", f"substitute(f.exp, {values})"))
        self.write("wrong.exp", FAMILY.replace("(t*a11", "(s*a11"))
        self.run_command("build-scheme", "substitute(wrong.exp, s=2, t=2)")
        self.run_command("build-scheme", "substitute(wrong.exp, s=2, t=3)", code=1)

    def test_a_family_is_never_taken_for_one_member(self):
        self.write("f.exp", FAMILY)
        for command in (
            ("build-scheme", "f.exp + f.exp"),
            ("build-scheme", "f.exp", "-o", "f.json"),
            ("build-scheme", "round(f.exp)"),
            ("build-scheme", "lift(f.exp)"),
            ("compare-schemes", "f.exp", "f.exp"),
            ("verify-scheme", "f.exp", "--certificate=f.v"),
        ):
            self.assertRegex(self.error(*command), "family|free parameter|takes a bilinear")
        self.run_command("build-scheme", "f.exp", "-o", "f.scheme")
        written = self.record("f.scheme")
        self.assertEqual((written["parameters"], written["nonzero"]), (["s", "t"], ["s*t - 1"]))
        self.assertEqual(written["digest"], self.record("f.exp")["digest"])

    def test_arrays_and_other_targets(self):
        self.record(
            self.write(
                "f.json",
                '{"u": [[1, "s"], ["t", 1]], "v": [[1, "-t"], ["-s", 1]], '
                '"w": [["1/(1-s*t)"], ["1/(1-s*t)"]]}',
            )
        )
        toom = "(a0)*(b0)*(c0 - c1*s/t)\n(s*a0 + t*a1)*(s*b0 + t*b1)*(c1)/(s*t)\n(a1)*(b1)*(c2 - c1*t/s)\n"
        self.record(self.write("toom.exp", toom), "--target=polynomials(1,1)", "--certificate=proof.json")
        self.assertIn(
            "compute polynomials(1,1) over Q, for all values of s, t",
            self.run_command("check-certificate", "proof.json").stdout,
        )


if __name__ == "__main__":
    unittest.main()
