"""Past a limit, a refusal that names it, under caps on memory and processor time."""
import resource
import struct
import unittest
import zipfile

import numpy as np

from commands import SANITIZED, CommandTest


def capped(megabytes):
    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (120, 120))  # only ends a runaway
        if not SANITIZED:  # the sanitizer reserves terabytes of address space
            resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))

    return cap


class LimitsTest(CommandTest):
    def refused(self, contents, limit, *options, name="f", megabytes=200):
        path = self.write(name, contents) if contents else name
        record = self.record("--jobs=1", *options, path, code=2, preexec_fn=capped(megabytes))
        self.assertRegex(record["message"], f"limit of [0-9]+ .*{limit}")

    def test_file_size(self):
        with open(self.folder / "f", "wb") as sparse:
            sparse.truncate(600 << 20)
        self.refused(None, "file size")

    def test_inflated_size(self):
        with zipfile.ZipFile(self.folder / "f.npz", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("u.npy", b"\0" * 1000)
        stated = (
            (self.folder / "f.npz").read_bytes().replace(struct.pack("<I", 1000), struct.pack("<I", 2**31))
        )
        self.refused(stated, "inflated size")

    def test_dimension(self):
        self.refused("a_129_1*b11*c11", "dimension")
        self.refused("shape 1000000x2x2\na11*b11*c11", "dimension")
        self.refused("1000000 1000000 1000000 7\n1", "dimension")
        self.refused('{"u": [[' + "0," * 20000 + '0]], "v": [[1]], "w": [[1]]}', "dimension")

    def test_rank(self):
        self.refused("2 2 2 999999999999\n1", "rank")
        self.refused("999999999 4 R\n0 0 0\n", "rank", name="f_L.sms")
        self.refused("o99999999999999999999:=i0;", "rank", name="f_L.slp")
        self.refused('{"n": [1,1,1], "u_sparse": {"999999999": {}}, "v_sparse": [], "w_sparse": []}', "rank")

    def test_nesting(self):
        self.refused("(" * 100000 + "a11", "nesting", name="f.exp")
        self.refused('{"note": ' + "[" * 100000, "nesting")

    def test_digits_and_exponents(self):
        self.refused("a11*b11*c11*" + "7" * 10001, "digits")
        self.refused("a11*b11*c11*1e999999999999999999999", "exponent")
        self.refused("a11*b11*c11*2^999999999", "exponent")
        self.refused("a11*b11*c11*(9^9999)^9999", "digits")
        self.refused("a11*b11*c11*x^65", "power of a symbol")
        self.refused("ring Q[X]/(X^64-2)\na11*b11*c11/(1+X^63*7^9999+X^30*3^9999+X*5^9999)", "digits")
        self.refused("s=(1+x)^64*(1+1/x)^64\nc11=s*((s*a11)*(s*b11))", "symbol's powers", megabytes=400)
        self.refused("ring Z/" + "7" * 101 + "\na11*b11*c11", "modulus")
        self.refused("".join(f"a11*b11*c11/(1e9000+{k})\n" for k in range(1, 99)), "common denominator")

    def test_growth_inside_a_program(self):
        self.refused("t = a11*b11\nk = 3\n" + "k = k*k\n" * 60 + "c11 = k*t", "digits")
        long_sum = "+".join(f"a_{i}_{j}" for i in range(1, 101) for j in range(1, 101))
        self.refused(f"s = {long_sum}\n" + "s = s + a11\n" * 6000 + "c11 = s*b11", "growth", megabytes=1600)

    def test_the_engines(self):
        a, b, c = (
            "+".join(
                f"{i * j % 7 + (i + j) % 5 + 1}*{x}_{i}_{j}" for i in range(1, 121) for j in range(1, 121)
            )
            for x in "abc"
        )
        self.refused(f"({a})*({b})*({c})", "symbolic engine", "--engine=symbolic")
        record = self.record("--jobs=1", "f", code=1, preexec_fn=capped(600))
        self.assertIsNone(record["failing_equations"])
        self.assertRegex(record["message"], "an equation fails.*limit of [0-9]+ steps on work")

    def test_work_is_held_to_what_the_size_of_the_file_allows(self):
        ones = np.ones((1, 128 * 128), dtype="i1")
        np.savez_compressed(self.folder / "ones.npz", u=ones, v=ones, w=ones)
        if SANITIZED:
            self.skip("a build without sanitizers")
        self.assertIsNone(
            self.record("--jobs=1", "ones.npz", code=1, preexec_fn=capped(900))["failing_equations"]
        )
        for name in ("slow-field.exp", "slow-laurent.exp"):
            self.refused(None, "work", name=self.shared(f"wanted/cases/exits/{name}"))

    def test_a_tiny_file_with_a_huge_shape_costs_little(self):
        for text in (
            "shape 128x128x128\na11*b11*c11",
            "a_128_128*b_128_128*c_128_128",
            "c_128_128 = b_128_128*a_128_128",
        ):
            self.record("--jobs=1", self.write("f", text), code=1, preexec_fn=capped(120))

    def test_running_out_of_memory_is_an_error_not_a_crash(self):
        if SANITIZED:
            self.skip("a build without sanitizers")
        path = self.write("f", "a11*b11*c11\n" * 900000)
        self.assertEqual(
            self.record("--jobs=1", path, code=2, preexec_fn=capped(120))["message"], "out of memory"
        )


if __name__ == "__main__":
    unittest.main()
