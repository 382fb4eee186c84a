"""What is written must work in other tools, and keep a program's steps."""
import re
import runpy
import shutil
import subprocess
import unittest
from fractions import Fraction

import numpy as np

from commands import SOURCE, STRASSEN, CommandTest

WINOGRAD = """s1 = a21 + a22; s2 = s1 - a11; s3 = a11 - a21; s4 = a12 - s2
t1 = b12 - b11; t2 = b22 - t1; t3 = b22 - b12; t4 = t2 - b21
p1 = a11*b11; p2 = a12*b21; p3 = s4*b22; p4 = a22*t4; p5 = s1*t1; p6 = s2*t2; p7 = s3*t3
u2 = p1 + p6; u3 = u2 + p7; u4 = u2 + p5
c11 = p1 + p2; c12 = u4 + p3; c21 = u3 - p4; c22 = u3 + p5
"""
IN_A_BASIS = "format 2\nbasis\nx = a11 + a12\ny = b21 - b11\ncore\np = x*b11\nq = a12*y\nbasis\nc11 = p + q\n"
SIXTEENTHS = SOURCE / "schemes" / "3x3x6-40.scheme"
GAUSSIAN = STRASSEN.replace("(a11)*(b12-b22)", "((1+i)*a11)*((b12-b22)*(1-i)/2)")

MAIN = """
#include <complex>
template <class T, template <class> class Matrix>
bool works(Matrix<T> a, Matrix<T> b) {
    for (std::size_t k = 0; k < a.entries.size(); ++k) a.entries[k] = T(double(k * k %% 7) - 3);
    for (std::size_t k = 0; k < b.entries.size(); ++k) b.entries[k] = T(double(k * k %% 5) - 2);
    const Matrix<T> c = multiply(a, b, 2);
    for (std::size_t i = 0; i < a.rows; ++i)
        for (std::size_t k = 0; k < b.columns; ++k) {
            T sum = 0;
            for (std::size_t j = 0; j < a.columns; ++j) sum += a(i, j) * b(j, k);
            if (sum != c(i, k)) return false;
        }
    return true;
}
int main() { return !(%s); }
"""


class Writing(CommandTest):
    def convert(self, source, name, **options):
        if isinstance(source, str):
            source = self.write("source.txt", source)
        return self.run_command("build-scheme", source, "-o", name, **options)

    def test_steps_and_their_count_are_kept(self):
        for text, outputs in (
            (WINOGRAD, ("a.scheme", "a_L.slp", "a.tex")),
            (IN_A_BASIS, ("b.scheme", "b-ALT_L.slp")),
        ):
            before = self.record("--stats", self.write("source.txt", text))["stats"]
            for name in outputs:
                self.convert(text, name)
                after = self.record("--stats", name)["stats"]
                self.assertEqual(after, before, name)
        self.assertEqual(before["basis_change"]["additions"], 3)
        self.assertIn("format 1\n", (self.folder / "a.scheme").read_text())
        self.assertIn("format 2\n", (self.folder / "b.scheme").read_text())
        self.assertIn("not the shared sums", self.convert(WINOGRAD, "a.json").stderr)

    def test_published_programs_keep_their_counts(self):
        for path in (
            "corpus/plinopt/4x4x4_48_rational_L.slp",
            "wanted/published/plinopt/4x4x4_48_rational-ALT_L.slp",
            "corpus/perminov/3x3x3_m23_cr58_cn119_ZT_reduced.json",
        ):
            before = self.record("--stats", self.shared(path))["stats"]
            for name in ("a.scheme", "b-ALT_L.slp" if "ALT" in path else "a_L.slp"):
                self.convert(self.shared(path), name)
                self.assertEqual(self.record("--stats", name)["stats"], before, path + name)

    def test_other_tools_find_what_they_look_for(self):
        self.convert(SIXTEENTHS, "a.mpl")
        self.assertRegex(
            (self.folder / "a.mpl").read_text(),
            r"\AA:=Matrix\(3, 3, .*\nB:=Matrix\(3, 6, .*\nC:=Matrix\(6, 3, .*\nTensor:=TriadSet",
        )
        self.convert(SIXTEENTHS, "a.exp")
        for line in (self.folder / "a.exp").read_text().splitlines():
            self.assertRegex(line, r"^\([^/]*\)(/\d+)?$")
        for name, root in (
            ("r.exp", "sqrt(3)"),
            ("r.mpl", "sqrt(3)"),
            ("r.m", "Sqrt[3]"),
            ("r.json", "sqrt(3)"),
        ):
            self.convert("(sqrt(3)*a11)*(b11/sqrt(3))*c11", name)
            self.assertIn(root, (self.folder / name).read_text())
            self.assertNotIn("X", (self.folder / name).read_text())
        modulo_2 = "ring GF(2)\n" + STRASSEN.replace("-", "+")
        self.assertIn("only in a comment", self.convert(modulo_2, "a.exp").stderr)
        self.assertEqual(self.convert(modulo_2, "a-mod2.exp").stderr, "")

    def test_numpy_loads_the_archive(self):
        self.convert(SIXTEENTHS, "a.npz")
        u, v, w = (np.load(self.folder / "a.npz")[key] for key in "uvw")
        a, b = np.arange(9).reshape(3, 3), np.arange(18).reshape(3, 6)
        np.testing.assert_array_equal((w @ (a.ravel() @ u * (b.ravel() @ v))).reshape(6, 3).T, a @ b)

    def test_the_python_function_multiplies(self):
        generator = np.random.default_rng(1)
        for source, number, modulus in (
            (WINOGRAD, int, 0),
            (SIXTEENTHS, Fraction, 0),
            (GAUSSIAN, complex, 0),
            ("ring GF(2)\n" + STRASSEN.replace("-", "+"), int, 2),
        ):
            self.convert(source, "a.py")
            multiply = runpy.run_path(self.folder / "a.py")["multiply"]
            for n, m, p in ((4, 4, 4), (7, 5, 9), (1, 3, 2)):
                a, b = (
                    generator.integers(-9, 9, size).astype(object) * number(1) for size in ((n, m), (m, p))
                )
                np.testing.assert_array_equal(multiply(a, b, cutoff=1), a @ b % modulus if modulus else a @ b)
        self.assertEqual(len(re.findall(r"= multiply\(", (self.folder / "a.py").read_text())), 7)

    def test_the_cpp_template_multiplies(self):
        includes, calls = "", []
        for name, source, number in (
            ("2x2x2_7", GAUSSIAN, "std::complex<double>"),
            ("3x3x6_40", SIXTEENTHS, "double"),
        ):
            self.convert(source, f"{name}.hpp")
            includes += f'#include "{name}.hpp"\n'
            calls.append("works({0}(11, 10), {0}(10, 19))".format(f"fmm_{name}::Matrix<{number}>"))
        self.write("main.cpp", includes + MAIN % " && ".join(calls))
        subprocess.run(
            "c++ -std=c++17 -Wall -Wextra -Werror main.cpp && ./a.out",
            shell=True,
            cwd=self.folder,
            check=True,
        )

    def test_the_listing_compiles_and_is_read_back(self):
        for source in (SIXTEENTHS, WINOGRAD):
            self.convert(source, "a.tex")
            original = self.record(source if source == SIXTEENTHS else "source.txt")
            self.assertEqual(self.record("a.tex")["digest"], original["digest"])
            if not shutil.which("pdflatex"):
                self.skip("pdflatex")
            subprocess.run(
                ["pdflatex", "-halt-on-error", "-interaction=batchmode", "-draftmode", "a.tex"],
                cwd=self.folder,
                check=True,
                capture_output=True,
            )


if __name__ == "__main__":
    unittest.main()
