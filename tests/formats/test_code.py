"""Code that would do something other than its formulas say is never valid."""

import itertools
import json
import re
import unittest

from commands import SOURCE, CommandTest

WRITTEN = SOURCE / "tests" / "formats" / "written"
PYTHON, C, RUST, MATLAB = ((WRITTEN / f"function.{suffix}").read_text() for suffix in ("py", "c", "rs", "m"))
BLOCKS = PYTHON.replace(" * (", " @ (").replace(" * B", " @ B")
ARRAYS = re.sub(r"matrix\(ZZ, (.*)\)", r"\1", (WRITTEN / "literals.sage").read_text())
C_ARRAYS = re.sub(r"(\w) = (.*)", r"double \1[7][4] = \2;", ARRAYS.replace("[", "{").replace("]", "}"))
TRIADS = "T := TriadSet([Triad([Matrix(1, 1, [[1]]), Matrix(1, 1, [[1]]), Matrix(1, 1, [[1]])])]):\n"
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
        self.refused("f.py", changed(PYTHON, "(A, B)", "(A)"), "not a parameter")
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

    def test_a_size_counts_however_it_is_spelt(self):
        text = "def f(A, B):\n    C = START\n    C[0][0] = A[0][0] * B[0][0]\n    return C\n"
        for start in (
            "np.zeros((1, N), float)",
            "np.zeros(shape=(1, N))",
            "np.zeros([n, N], np.float64)",
            "np.zeros((1, N), dtype=object)",
        ):
            for size in (1, 3):
                path = self.write("f.py", text.replace("START", start.replace("N", str(size))))
                self.assertEqual(self.record(path, code=size // 3)["shape"], [1, 1, size])
        for start, shape in (("[[0]]", [1, 1, 1]), ("[[0, 0,], [0, 0], [0, 0]]", [3, 1, 2])):
            path = self.write("f.py", text.replace("START", start))
            self.assertEqual(self.record(path, code=shape[0] // 3)["shape"], shape)
        run = self.run_command("verify-scheme", self.write("f.py", text.replace("START", "[[0]*2, [0]*2]")))
        self.assertIn("unread: the size of", run.stdout)
        self.record(self.write("f.c", C.replace("[2][2]", "[][2]")))
        self.record(self.write("f.c", C.replace("[2][2]", "[][3]")), code=1)
        self.record(self.write("f.c", changed(C_ARRAYS, "U[7][4]", "U[][4]")))
        self.refused("f.c", changed(C_ARRAYS, "U[7][4]", "U[][9]"), "size")
        lean = (WRITTEN / "literals.lean").read_text()
        self.record(self.write("f.lean", lean.replace("List (List Int)", "Fin 7 → Fin 4 → ℤ")))
        self.refused("f.lean", lean.replace("List (List Int)", "Fin 7 → Fin 9 → ℤ"), "size")
        self.refused("f.lean", lean.replace("List Int", "List ℕ"), "rounded")
        rust = "".join(f"const {name}: [[i32; 1]; 2] = [[1], [{int(name < 'W')}]];\n" for name in "UVW")
        self.record(self.write("f.rs", rust))
        self.refused("f.rs", rust.replace("; 2]", "; 3]"), "size")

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

    def test_an_unused_list_agrees_with_the_formulas_or_is_named(self):
        row = "m1 = a11*b11\nm2 = a12*b21\nc11 = m1 + m2\n"
        misplaced = "A = [[a12, a11]]", "X = [[a11], [a12]]", "Y = [b21, b11]"
        for text in (*misplaced, "A = [b11, b21]", "X = [a11, b21]"):
            self.refused("f.txt", row + text, "another place")
        for text in ("X = [[a11, a12]]", "X = [1, 2]"):
            run = self.run_command("verify-scheme", self.write("f.txt", row + text))
            self.assertIn("unread: the unused part of the list 'X'", run.stdout)

    def test_a_function_of_arrays_is_held_to_its_name_and_its_return(self):
        text = "def f():\n    U = [[1]]\n    V = [[1]]\n    W = [[1]]\n    return U, V, W\n"
        for returned in ("U, V, W", "U, V, V", "U, V, W_old"):
            run = self.run_command("verify-scheme", self.write("f.py", text.replace("U, V, W", returned)))
            self.assertEqual("unread" in run.stdout, returned != "U, V, W")
        self.record(self.write("f.py", changed(text, "f()", "scheme_3x3x3_rank23()")), code=1)
        self.record(self.write("f.py", changed(PYTHON, "def seven", "def mul_2x2x2_rank6")), code=1)
        self.record(self.write("f.py", changed(PYTHON, "def seven", "def mul_2x2x2_rank7")))
        for name, code in (("scheme1x1x1rank1", 0), ("scheme1x1x1rank6", 1), ("scheme3x3x3", 1)):
            self.record(self.write("f.m", name + " = {{{{1}}, {{1}}, {{1}}}}"), code=code)
        under_z = '{"Z": {"u": [[1]], "v": [[1]], "w": [[1]]}}'
        run = self.run_command("verify-scheme", self.write("f.json", under_z))
        self.assertIn("untested: what the name 'Z' may claim", run.stdout)

    def test_maples_unknowns_claim_the_shape_or_are_named(self):
        larger = "A := Matrix(3, symbol=a): B := Matrix(3, symbol=b):\n"
        self.record(self.write("f.mpl", larger + TRIADS), code=1)
        both = "A := Matrix(1, 1, symbol=a): B := Matrix(1, symbol=b): "
        for start, is_named in (
            (both + "C := Matrix(1, 1, symbol=c):", False),
            (both + "C := Matrix(3, 3, symbol=c):", True),
            ("A := Matrix(3, 3, symbol=a):", True),
            (both + "X := Matrix(3, 3, symbol=x):", True),
            (both.replace("symbol=a", "[[B_1_1]]"), True),
        ):
            run = self.run_command("verify-scheme", self.write("f.mpl", f"{start}\n{TRIADS}"))
            self.assertEqual("unread" in run.stdout, is_named)

    def test_a_layout_does_not_turn_the_axes_of_w(self):
        def units(first, second):
            return [
                [[int((i, j) == (at[first], at[second])) for j in range(2)] for i in range(2)]
                for at in itertools.product(range(2), repeat=3)
            ]

        def with_keys(w, **keys):
            return self.write("f.json", json.dumps({"u": units(0, 1), "v": units(1, 2), "w": w, **keys}))

        for layout, stated in itertools.product(("row-major", "column-major"), (False, True)):
            self.record(with_keys(units(0, 2), layout=layout, w_transposed=stated), code=int(stated))
            self.record(with_keys(units(2, 0), layout=layout, w_transposed=stated), code=int(not stated))
        (claim,) = self.record(with_keys(units(2, 0), convention="C"))["claims"]
        self.assertEqual((claim["claim"], claim["result"]), ("convention", "untested"))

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

    def test_a_literal_that_is_no_scheme_is_never_dropped(self):
        greek = ARRAYS.replace("U =", "alpha =").replace("V =", "beta =").replace("W =", "gamma =")
        self.refused("f.py", greek + greek.splitlines()[2].replace("-1", "1") + "\n", "this changes 'gamma'")
        twice = "A = [[1, 2], [3, 4]]\n" * 2
        self.refused("f.py", ARRAYS + twice + "weights = [1, 1, 1, 1, 1, 1, -1]\n", "these weights")
        unread = self.record(self.write("f.py", "rank = 6\n" + PYTHON + "X = [[1, 2], [3, 4]]\n"))["unread"]
        self.assertIn("the line 'rank = 6'", [part["what"] for part in unread])
        self.refused("f.mpl", TRIADS + "shape := [3, 3, 3]:\n", "could change")
        self.refused("f.py", ARRAYS.rstrip() + " * 2\n", "changes the array")

    def test_a_function_that_holds_the_arrays_is_read_to_its_end(self):
        function = "def arrays():\n" + re.sub(r"(?m)^(?=.)", "    ", ARRAYS)
        self.record(self.write("f.py", function + "    return U, V, W\n"))
        for returned in ("-W", "W / 2", "W[:-1]"):
            self.refused("f.py", function + f"    return U, V, {returned}\n", "this changes 'W'")
        unread = self.record(self.write("f.py", function + "    save(U, V, abs(W))\n"))["unread"]
        self.assertEqual([part["line"] for part in unread], [5])

    def test_the_result_is_what_the_caller_gets(self):
        self.refused("f.cpp", changed(C, "double C[2][2]", "Matrix C"), "does not give its result back")
        script = changed((WRITTEN / "function.js").read_text(), "[[m1", "[m1").replace("m7]];", "m7];")
        self.record(self.write("f.js", script), code=2)
        loose = "m = a[0][0] * b[0][0]\nc11 = m\nc12 = a[0][0] * b[0][1]\nresult = [[{}]]\n"
        self.record(self.write("f.py", loose.format("c11, c12")))
        self.record(self.write("f.py", loose.format("c12, c11")), code=1)

    def test_whole_numbers_are_seen_wherever_they_are_declared(self):
        self.refused("f.c", "double f(double a11, int b11) { return 2 * a11 * (b11 / 2); }", "rounded")
        self.refused("f.c", "int f(double a11, double b11) { return a11 * b11; }", "rounded")
        self.refused("f.cpp", "using T = int;\nT f(T a11, T b11) { return 2 * a11 * (b11 / 2); }", "divides")
        for suffix in ("go", "f90", "cxx"):
            self.record(self.write(f"f.{suffix}", "c11 = 1/2*(2*a11)*b11\n"), code=2)

    def test_a_function_s_names_are_those_that_it_has(self):
        for parameters, body, words in (
            ("b11, a11", "return a11 * b11", "which is the left matrix"),
            ("a11, b12", "return a11 * b11", "not a parameter"),
            ("A, B", "((a11,),) = A\n return a11 * b11", "not a parameter"),
            ("a11, b11", "return A11 * b11", "not a parameter"),
            (
                "a, b, c, d, e, g, f, h",
                "return [[a*e + b*g, a*f + b*h], [c*e + d*g, c*f + d*h]]",
                "not in order",
            ),
            ("a11, b11", "m = a11 * b11,\n return m", "tuple"),
            ("a11, b11", "return np.vstack([[a11 @ b11]])", "side by side"),
            ("a11, b11", "C = np.array([[0]])\n C[0][0] = a11 * b11 / 2 * 2\n return C", "divides"),
        ):
            self.refused("f.py", f"def f({parameters}):\n {body}\n", words)
        row = "def f(a11, a21, b11):\n return np.block([a11 @ b11, a21 @ b11])\n"
        self.record(self.write("f.py", row), code=2)

    def test_a_type_that_is_not_spelt_out_may_round(self):
        self.refused(
            "f.cpp", "double f(double a11, double b11) { auto n = 2; return 1/n*a11*b11*2; }", "rounded"
        )
        arrays = "typedef int T;\nT U[1][1] = {{2}};\nT V[1][1] = {{1}};\nT W[1][1] = {{0.5}};\n"
        self.refused("f.c", arrays, "fractions")
        lean = "def U : T := [[2]]\ndef V : T := [[1]]\ndef W : T := [[1/2]]\n"
        self.refused("f.lean", lean.replace("T", "List (List ℤ)"), "fractions")
        self.refused("f.lean", lean.replace(": T ", ""), "fractions")
        self.record(self.write("f.lean", lean.replace("T", "List (List ℚ)")))

    def test_each_language_s_declared_sizes_count(self):
        for name, text in (
            (
                "f.rs",
                "fn f(a: &[[f64; 2]; 2], b: &[[f64; 2]; 2], c: &mut [[f64; 2]; 2]) {\n"
                "c[0][0] = a[0][0] * b[0][0];\n}",
            ),
            (
                "f.py",
                "def f(A, B):\n C = [[0] * 2 for _ in range(2)]\n C[0][0] = A[0][0] * B[0][0]\n return C\n",
            ),
            ("f.m", "function C = f(A, B)\nC = zeros(2);\nC(1,1) = A(1,1) * B(1,1);\nend\n"),
        ):
            self.assertNotEqual(self.record(self.write(name, text), code=1)["shape"], [1, 1, 1])

    def test_a_claim_in_a_comment_or_a_key_is_tested_or_named(self):
        hedged = ("mod 2 (lifted later)", "over GF(2), rank 2", "ring Z.", "shape: (3, 3, 3), I think")
        for comment in (
            *hedged,
            "multiplications: 6",
            "15 additions",
            "<3,3,3;23>",
            "n=2 rank=6",
            "6 products",
            "Strassen, ring Z",
            "it holds (mod 2)",
            "3x3x3 in 1 products.",
            "6 multiplications, after Strassen",
            "with 15 additions in all",
            *("1x1x1:6", "[3x3x3]", "by <3,3,3>", "3x3x3_rank23", "3×3×3", "a rank-6 scheme", "6 products!"),
            *("Strassen [mod 3]", "Strassen(mod 2)", "it holds (over GF(2))", "Strassen over F_2"),
            *("ring 𝔽₂", 'rank: "6"', "mod2", "GF(2)", "fields: Q, F2", "R = 6", "n=3 m=3 p=3"),
            *("A 3 x 3 x 3 scheme", "6 scalar multiplications", "6 non-scalar multiplications", "mults: 6"),
            *("scale factor: 1/2", "common denominator is 2", "W is scaled by 2", "its rank is 6"),
            *("a <2, 2, 3> scheme", "the shape is (2,2,3)", "two 3x3 matrices", "from 1x1x1 to 2x2x3"),
            *("also valid in Z/3", "6 products, r=1", "3x3x3, n=1 m=1 p=1"),
        ):
            run = self.run_command("verify-scheme", self.write("f.exp", f"# {comment}\na11*b11*c11\n"))
            self.assertIn("untested: the comment", run.stdout)
        for comment in ("1x1x1 in 1 products.", "Made by: build-scheme 2x2x2 --ring Z", "carried over twice"):
            self.assertNotIn("claims", self.record(self.write("f.exp", f"# {comment}\na11*b11*c11\n")))
        arrays = '{"u": [[1], [1]], "v": [[1], [1]], "w": [["1/2"], ["1/2"]]}'
        for key, code in (("1x1x1-2", 0), ("1x1x1_5", 0), ("1x1x1-6", 1), ("own_rank6", 1), ("1x1x1_ZT", 1)):
            self.record(self.write("f.json", f'{{"{key}": {arrays}}}'), code=code)
        self.record(self.write("f.mpl", TRIADS.replace("T :=", "T_3x3x3 :=")), code=1)
        self.refused("f.txt", "m1 = a11*b11\nc11 = m1\nfrom c11 subtract m1\n", "could bear")

    def test_an_assertion_on_the_shape_is_named(self):
        text = "def f(A, B):\n    assert A.shape == (3, 3)\n    return [[A[0][0] * B[0][0]]]\n"
        self.assertIn("assert A.shape", self.run_command("verify-scheme", self.write("f.py", text)).stdout)

    def test_a_matlab_script_means_what_a_function_does(self):
        script = "C = zeros(1,1);\nC(1,1) = A(1,1)*B(1,1) + A(1,2)*B(2,1);\n"
        self.record(self.write("f.m", script))
        self.record(self.write("f.m", changed(script, "zeros(1,1)", "zeros(3,3)")), code=1)
        self.refused("f.m", changed(script, "A(1,1)", "A(0,0)"), "counts from 1")

    def test_arrays_are_as_they_were_made(self):
        text = (
            "def multiply(A, B):\n    C = np.zeros((1, 1))\n    m = np.zeros(2)\n"
            "    m[0] = A[0][0] @ B[0][0]\n    m[1] = multiply(A[0][1], B[1][0])\n"
            "    C[0][0] = m[0] + m[1]\n    return C\n"
        )
        self.record(self.write("f.py", text))
        halved = changed(changed(text, "m[0] = ", "m[0] = 0.5 * "), "= m[0] +", "= 2 * m[0] +")
        self.record(self.write("f.py", halved))
        for dtype in "'i4'", "np.intc", "np.longlong":
            self.refused("f.py", changed(halved, "zeros(2)", f"zeros(2, dtype={dtype})"), "whole numbers")
        self.refused("f.py", changed(changed(halved, "0.5", "1j"), "2 * m", "-1j * m"), "complex")
        for old, new, cause in (
            ("= multiply", "= np.multiply", "is not read"),
            ("np.zeros((1, 1))", "np.zeros_like(A)", "the size of 'A'"),
            ("np.zeros((1, 1))", "[]", "past the size"),
            ("np.zeros((1, 1))", "np.zeros(1)", "past the size"),
            ("np.zeros(2)", "[0] * 1", "past the size"),
            ("    C = np.zeros((1, 1))\n", "", "never made"),
            ("C[0][0] = m[0] +", "t = m[0]\n    m[0] = m[1]\n    C[0][0] = t + 0 * m[0] +", "in place"),
        ):
            self.refused("f.py", changed(text, old, new), cause)

    def test_the_size_of_a_standard_array_counts(self):
        matrix = "std::array<std::array<double, N>, N>&"
        text = f"void f({matrix} A, {matrix} B, {matrix} C) {{\n    C[0][0] = A[0][0] * B[0][0];\n}}\n"
        self.record(self.write("f.cpp", text.replace("N", "1")))
        self.assertEqual(self.record(self.write("f.cpp", text.replace("N", "3")), code=1)["shape"], [3, 3, 3])

    def test_what_other_languages_mean_otherwise_is_refused(self):
        self.refused("f.txt", "c11 = a11*b11\nc12 = a11*b12\nC = reshape([c11, c12], 1, 2)\n", "reshape")
        for extra in "\\tag{rank 6}", "\\begin{comment} + m_1 \\end{comment}":
            text = f"m_1 = a_{{11}} b_{{11}} \\\\\nc_{{11}} = m_1 {extra}\n"
            self.records(self.write("f.tex", text), code=2)

    def test_a_mixed_number_is_refused(self):
        self.refused("f.tex", "m_1 = 2\\frac{1}{2} a_{11} b_{11} \\\\\nc_{11} = m_1\n", "mixed number")

    def test_what_could_change_the_arrays_is_refused(self):
        for comment in "scale: -1", "scale = .5", "W scale: 2":
            self.refused("f.exp", f"# {comment}\na11*b11*c11\n", "could be meant")
        self.refused("f.txt", "# V\n1\n# U\n1\n# W\n1\n", "in the order")
        self.refused(
            "f.c", "size_t U[1][1] = {{-1}};\nint V[1][1] = {{-1}};\nint W[1][1] = {{1}};\n", "rounded"
        )
        arrays = '"U": [[[1]]], "V": [[[1]]], "W": [[[1]]], "w_transposed": false'
        self.refused("f.json", f'{{"w_transposed": true, "best": {{{arrays}}}}}', "contradict")

    def test_a_folder_does_not_skip_a_textbook_s_code(self):
        self.write("all/right.exp", "a11*b11*c11\n")
        self.write("all/book.py", "def book(x, y):\n    p1, p2, p4 = parts(x, y)\n    return p1 + p4 - p2\n")
        self.run_command("verify-scheme", "all", code=2)


if __name__ == "__main__":
    unittest.main()
