"""Code that would do something other than its formulas say is never valid."""
import re
import unittest

from commands import SOURCE, CommandTest

WRITTEN = SOURCE / "tests" / "formats" / "written"
PYTHON, C, RUST, MATLAB = ((WRITTEN / f"function.{suffix}").read_text() for suffix in ("py", "c", "rs", "m"))
BLOCKS = PYTHON.replace(" * (", " @ (").replace(" * B", " @ B")
ARRAYS = re.sub(r"matrix\(ZZ, (.*)\)", r"\1", (WRITTEN / "literals.sage").read_text())
C_ARRAYS = re.sub(r"(\w) = (.*)", r"double \1[7][4] = \2;", ARRAYS.replace("[", "{").replace("]", "}"))
RETURN = "    return np.array([[m[0] + m[1] - m[3] + m[5],"


def changed(text, old, new):
    assert old in text, old
    return text.replace(old, new)


class Code(CommandTest):
    def refused(self, name, text, cause):
        with self.subTest(cause):
            records = self.records(self.write(name, text), code=2)
            self.assertIn(cause, " ".join(record["message"] for record in records))

    def test_the_unchanged_texts_are_valid(self):
        guarded = "#ifndef SEVEN_H\n#define SEVEN_H\n" + C + "#endif\n"
        listed = re.sub(r"(?m)^(\w+ =)", r"- \1", (WRITTEN / "letters.txt").read_text())
        for name, text in (
            ("f.py", BLOCKS),
            ("f.py", ARRAYS + "check(U, V, W)\n"),
            ("f.c", C_ARRAYS),
            ("f.h", guarded),
            ("f.md", listed),
            ("f.c", C.replace("double", "int")),
        ):
            self.record(self.write(name, text))

    def test_an_update_in_place_reaches_every_name_of_a_block(self):
        update = "    c = m[0]\n    c += m[1] - m[3] + m[5]\n    return np.array([[c,"
        self.record(self.write("f.py", changed(PYTHON, RETURN, update)))  # numbers are never changed in place
        self.refused("f.py", changed(BLOCKS, RETURN, update), "in place")
        self.refused("f.py", changed(BLOCKS, "p @ (", "p * ("), "entry by entry")

    def test_parameters_and_results_bind(self):
        self.refused("f.py", changed(PYTHON, "(A, B)", "(B, A)"), "which is the left matrix")
        self.refused("f.py", changed(PYTHON, "(A, B)", "(A, X)"), "not a parameter")
        self.refused("f.py", changed(PYTHON, "B[1, 1]", "b[1, 1]"), "is not the array")
        self.refused("f.c", changed(C, "double C[2][2]", "double D[2][2]"), "does not give its result back")
        self.refused("f.c", changed(C, "    C[0][1]", "    return;\n    C[0][1]"), "never reached")
        self.refused("f.c", changed(C, "    C[0][0] =", "    double C[2][2];\n    C[0][0] ="), "made anew")

    def test_indices_and_sizes_are_those_of_the_language(self):
        self.refused("f.c", re.sub(r"\[([01])\]", lambda index: f"[{int(index[1]) + 1}]", C), "counts from 0")
        self.refused("f.m", changed(MATLAB, "A(1,2)", "A(0,2)"), "counts from 1")
        self.refused("f.c", changed(C, "A[1][0]", "A[1,0]"), "[i][j]")
        self.assertEqual(
            self.record(self.write("f.c", C.replace("[2][2]", "[3][3]")), code=1)["shape"], [3, 3, 3]
        )
        self.refused("f.c", changed(C_ARRAYS, "U[7][4]", "U[8][4]"), "size")

    def test_types_that_round(self):
        self.refused("f.c", changed(C, "m4 + m5", "2 * ((1+0)/2) * m4 + m5"), "rounded")
        self.refused("f.c", changed(C, "const double m1", "int m1"), "rounded")
        self.refused(
            "f.c", changed(C.replace("double", "uint64_t"), "m4 + m5", "2*(m4/2) + m5"), "whole numbers"
        )
        self.refused("f.c", changed(C, "m4 + m5", "010*m4 - 9*m4 + m5"), "octal")
        self.refused("f.c", changed(C_ARRAYS, "{{1,", "{{2/2,"), "rounded")
        self.refused("f.rs", changed(RUST, "m4 + m5", "1/2*m4 + m4/2.0 + m5"), "rounded")
        self.refused("f.py", changed(PYTHON, "m[6]]])", "m[6]]], dtype=bool)"), "rounded")

    def test_lines_that_bear_on_the_result(self):
        for line, cause in (
            ("raise NotImplementedError", "no other statement"),
            ("print(m.reverse())", "reverse"),
        ):
            self.refused("f.py", changed(PYTHON, RETURN, f"    {line}\n{RETURN}"), cause)
        self.refused("f.py", changed(PYTHON, "def seven", "@transposed\ndef seven"), "decorator")
        self.refused("f.py", PYTHON + "def seven(A, B):\n    return A + B\n", "defined again")
        self.refused("f.c", changed(C, "// the fourth", "// the fourth \\"), "backslash")
        self.refused("f.txt", "scale = 2\n" + (WRITTEN / "letters.txt").read_text(), "never used")

    def test_the_types_of_arrays(self):
        lean = (WRITTEN / "literals.lean").read_text()
        self.refused("f.lean", changed(lean, "!![1,", "!![2/2,"), "rounded")
        self.refused("f.lean", changed(lean, "List Int", "List Nat"), "rounded")
        self.refused("f.lean", changed(lean, "Fin 7", "Fin 6"), "size")
        self.refused("f.c", changed(C_ARRAYS, "double U", "unsigned U"), "rounded")
        self.assertEqual(self.record(self.write("f.lean", lean.replace("Int", "(ZMod 3)")))["ring"], "GF(3)")

    def test_a_modulus_does_not_spread_to_other_schemes(self):
        self.refused("f.sage", "T = matrix(GF(2), [[1, 0], [0, 1]])\n" + ARRAYS, "unclear")
        triads = "TriadSet([Triad([Matrix(1,1,[[3]]), Matrix(1,1,[[1]]), Matrix(1,1,[[1]])])])"
        self.refused("f.mpl", f"S := {triads} mod 2:\nT := {triads}:\n", "unclear")
        self.records(self.write("f.mpl", f"S := {triads} mod 2:\nT := {triads} mod 2:\n"))

    def test_names_and_comments_claim(self):
        triple = "[" + ", ".join(re.findall(r"= (.*)", ARRAYS)) + "]"
        for name, code in (("s_2x2x2_rank7", 0), ("s_2x2x2_rank6", 1), ("s_3x3x3", 1)):
            self.record(self.write("f.py", f"{name} = {triple}\n"), code=code)
        run = self.run_command("verify-scheme", self.write("f.py", "# rank 6, a record\n" + ARRAYS))
        self.assertIn("untested: the comment 'rank 6, a record'", run.stdout)

    def test_a_second_function_gets_its_own_verdict(self):
        wrong = PYTHON.replace("seven", "other").replace("(q - s)", "(q + s)")
        self.assertEqual(
            [r["verdict"] for r in self.records(self.write("f.py", PYTHON + wrong), code=1)],
            ["valid", "invalid"],
        )

    def test_arrays_that_are_changed_afterwards(self):
        for change in (
            "W[0][0] = 2",
            "for row in W:\n    row[0] = 0",
            "X = W\nX[0][0] = 2",
            "random.shuffle(W)",
            "def fix():\n    W[0][0] = 2\nfix()",
            "def fix(x):\n    x[0][0] = 2\nfix(W)",
            "%time W[0][0] = 2",
        ):
            self.refused("f.py", ARRAYS + change + "\n", "this changes")

    def test_what_is_passed_over_is_named_in_the_text_report(self):
        run = self.run_command("verify-scheme", self.write("f.py", "import os\n" + ARRAYS + "steps = 12\n"))
        self.assertIn("unread: the line 'steps = 12'\n", run.stdout)


if __name__ == "__main__":
    unittest.main()
