"""verify-scheme writes JSON certificates; check-certificate accepts them, and refuses forgeries."""
import copy
import hashlib
import io
import itertools
import json
import os
import random
import re
import resource
import runpy
import unittest
from contextlib import redirect_stderr, redirect_stdout
from fractions import Fraction
from unittest import mock

from commands import BIN, ONE_SIGN_WRONG, SOURCE, STRASSEN, CommandTest

SAMPLES = SOURCE / "tests" / "certificate" / "version-1"
CHECKER = runpy.run_path(str(BIN / "check-certificate"))
SCHEMA = json.loads((SOURCE / "docs" / "certificate.schema.json").read_text())
HALVES = """(a11+a12)*(b11+b21)*(c11)/2
(a11-a12)*(b11-b21)*(c11)/2
"""
GAUSSIAN = """(a11+I*a12)*(b11-I*b21)*(c11)/2
(a11-I*a12)*(b11+I*b21)*(c11)/2
"""
CUBIC = GAUSSIAN.replace("I*a", "X*a").replace("-I*b", "+X^2/2*b").replace("+I*b", "-X^2/2*b")
MODULO_2 = STRASSEN.replace("-", "+")


def with_digest(certificate):
    """What a forger would do after a change: the digest as docs/digest.md defines it."""
    statement = certificate["statement"]
    lines = "".join("|".join(" ".join(f"{t[0]}^{t[2]}:{t[1]}" if t[2:] else f"{t[0]}:{t[1]}" for t in form)
                             for form in product) + "\n" for product in certificate["products"])
    text = "scheme 1\nshape {}x{}x{}\n".format(*statement["shape"])
    text += "".join(f"modulo {modulus}\n" for modulus in re.findall("[0-9]+", statement["ring"]))
    text += f"field {' '.join(statement['f'])}\n" if "^" in lines else ""
    return {**certificate, "digest": "sha256:" + hashlib.sha256((text + lines).encode()).hexdigest()}


def changed(certificate, path, value):
    certificate = place = copy.deepcopy(certificate)
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = value
    return certificate


def variants(value):
    """The value with any one part, at any depth, left out or replaced by a value of each type."""
    yield from (None, True, -1, 5, "", "x", [], {}, [[]], {"x": 1})
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield from (changed(value, [key], variant) for variant in variants(value[key]))
        shorter = copy.copy(value)
        del shorter[key]
        yield shorter


class CertificateTest(CommandTest):
    def certify(self, text, *options, code=0, name="scheme.exp"):
        return self.certify_file(self.write(name, text), *options, code=code)

    def certify_file(self, path, *options, code=0):
        self.run_command("verify-scheme", path, "--certificate", "proof.json", *options, code=code)
        return json.loads((self.folder / "proof.json").read_text())

    def says(self, certificate, *options, code=0, **as_command):
        """The checker's first line. Python is slow to start, so its main() runs here, unless there are
        options or limits for a process."""
        text = json.dumps(certificate) if isinstance(certificate, dict) else certificate
        path = self.write("given.json", text)
        if options or as_command:
            run = self.run_command("check-certificate", path, *options, code=code, **as_command)
            output, errors = run.stdout, run.stderr
        else:
            stdout, stderr = io.StringIO(), io.StringIO()
            with redirect_stdout(stdout), redirect_stderr(stderr), mock.patch("sys.argv", ["", str(path)]):
                status = CHECKER["main"]()
            output, errors = stdout.getvalue(), stderr.getvalue()
            self.assertEqual(status, code, output + errors)
        self.assertEqual(output if code == 2 else errors, "")
        return (errors if code == 2 else output).splitlines()[0]

    def assert_proves(self, certificate, rank, shapes, ring, *options):
        self.assertEqual(self.says(certificate, *options),
                         f"proved: these {rank} products multiply {shapes} matrices over {ring}, "
                         "even with entries that do not commute")

    def assert_not_proved(self, certificate, reason, *options, **how):
        self.assertEqual(self.says(certificate, *options, code=1, **how), "not proved: " + reason)

    def assert_unreadable(self, certificate, reason):
        self.assertEqual(self.says(certificate, code=2), "unreadable: " + reason)

    def validator(self):
        try:
            import jsonschema
        except ImportError:
            self.skip("python3-jsonschema")
        jsonschema.Draft202012Validator.check_schema(SCHEMA)
        return jsonschema.Draft202012Validator(SCHEMA)


class Genuine(CertificateTest):
    def test_each_ring(self):
        for text, rank, shapes, ring, stated in (
                (STRASSEN, 7, "2x2 by 2x2", "Z", "Z"),
                (HALVES, 2, "1x2 by 2x1", "Q", "Q"),
                (HALVES, 2, "1x2 by 2x1", "Z/9", "Z/9"),
                (MODULO_2, 7, "2x2 by 2x2", "GF(2)", "GF(2)"),
                (HALVES, 2, "1x2 by 2x1", f"GF({2**61 - 1})", f"GF({2**61 - 1})"),
                (HALVES, 2, "1x2 by 2x1", f"GF({2**89 - 1})", f"Z/{2**89 - 1}"),
                (STRASSEN + "(2*a11)*(2*b11)*(c12)\n", 8, "2x2 by 2x2", "Z/4", "Z/4"),
                (GAUSSIAN, 2, "1x2 by 2x1", "Q(i)", "Q(i)"),
                (STRASSEN, 7, "2x2 by 2x2", "Q(i)", "Q(i)"),
                (CUBIC, 2, "1x2 by 2x1", "Q[X]/(X^3-2)", "Q[X]/(-2 + 1*X^3)")):
            with self.subTest(ring=ring):
                certificate = self.certify(text, "--ring", ring)
                self.assert_proves(certificate, rank, shapes, stated, "--source", "scheme.exp")
                self.assertEqual(certificate["digest"], self.record("scheme.exp", "--ring", ring)["digest"])

    def test_the_shipped_schemes(self):
        for path in sorted((SOURCE / "schemes").glob("*x*x*-*.scheme")):
            n, m, p, rank = re.findall("[0-9]+", path.name)[:4]
            with self.subTest(path.name):
                self.assertIn(f"proved: these {rank} products multiply {n}x{m} by {m}x{p} matrices",
                              self.says(self.certify_file(path)))

    def test_published_schemes_over_other_rings(self):
        for name, rank, ring in (("kemper/s4x4x4_48.tensor.txt", 48, "Q(i)"),
                                 ("flips/444-47-mod2.exp", 47, "GF(2)")):
            self.assert_proves(self.certify_file(self.shared("corpus/" + name)), rank, "4x4 by 4x4", ring)

    def test_a_refutation_gives_matrices_with_a_wrong_product(self):
        certificate = self.certify(ONE_SIGN_WRONG, code=1)
        self.assertEqual(self.says(certificate, code=1),
                         "refuted: these 7 products do not multiply 2x2 by 2x2 matrices over Q: equation "
                         "[3, 2, 0] fails, so on the given matrices row 1, column 1 of the result "
                         "is off by 2")
        a, b = ([int(x) for row in certificate["refutation"][key] for x in row] for key in "ab")
        c11 = sum(sum(int(c) * a[i] for i, c in u) * sum(int(c) * b[i] for i, c in v) * int(dict(w).get(0, 0))
                  for u, v, w in certificate["products"])
        self.assertEqual(c11 - (a[0] * b[0] + a[1] * b[2]), 2)

    def test_refutations_in_other_rings(self):
        for text, ring, error in ((GAUSSIAN.replace("-I*b", "+I*b"), "Q(i)", "1*X^1"),
                                  (MODULO_2, "GF(3)", "2"),
                                  ("(a11)*(b11)*(c11)\n(a11)*(b12)*(0*c21)\n", "Z", "-1")):
            self.assertRegex(self.says(self.certify(text, "--ring", ring, code=1), code=1),
                             f"^refuted: .* over {re.escape(ring)}: .* off by {re.escape(error)}$")

    def test_the_checker_agrees_with_the_definition_on_random_schemes(self):
        generator = random.Random(1)
        template = self.certify(STRASSEN)
        for _ in range(300 * int(os.environ.get("FMM_TEST_MULTIPLIER", 1))):
            n, m, p = shape = [generator.randint(1, 3) for _ in range(3)]
            target = [(i * m + j, j * p + k, i * p + k) for i in range(n) for j in range(m) for k in range(p)]
            products = [[[[index, "1"]] for index in equation] for equation in target]
            modulus = generator.choice([0, 9])
            for _ in range(generator.randint(0, 2)):
                factor = generator.randrange(3)
                generator.choice(products)[factor].append([generator.randrange((n * m, m * p, n * p)[factor]),
                                                           generator.choice(["9", "-9/2", "-1", "1/2"])])
            errors = {equation: Fraction(-1) for equation in target}
            for product in products:
                for (u, x), (v, y), (w, z) in itertools.product(*product):
                    errors[u, v, w] = errors.get((u, v, w), 0) + Fraction(x) * Fraction(y) * Fraction(z)
            failing = [list(at) for at, x in errors.items() if (x.numerator % modulus if modulus else x)]
            statement = {"verdict": "valid", "shape": shape, "rank": len(products),
                         "ring": "Z/9" if modulus else "Q"}
            said = self.says(with_digest({**template, "statement": statement, "products": products}),
                             code=1 if failing else 0)
            if failing:
                self.assertIn(json.loads(re.search(r"\[.*\]", said)[0]), failing)

    def test_an_error_cannot_carry_into_the_next_entry(self):
        """Errors of 2^k and -1 in neighbouring entries would cancel in digits of k bits."""
        template = self.certify(STRASSEN)
        for k, copies, factor in itertools.product(range(12), (1, 64), range(3)):
            excess = [[[0, str(2**k) if x == factor else "1"]] for x in range(3)]
            products = [[[[0, "1"]], [[w, "1"]], [[w, "1"]]] for w in range(2)]
            products += [excess] * copies + [[[[0, "1"]], [[0, "1"]], [[1, "-1"]]]]
            statement = {"verdict": "valid", "shape": [1, 1, 2], "rank": len(products), "ring": "Q"}
            said = self.says(with_digest({**template, "statement": statement, "products": products}), code=1)
            self.assertIn("[0, 0, 0] fails", said)

    def test_long_coefficients(self):
        long = "1" + "0" * 5999 + "1"
        certificate = self.certify(f"(a11)*(b11)*({long}*c11)\n(a11)*(b11)*(-{long[:-1]}0*c11)\n")
        self.assertIn(long, json.dumps(certificate))
        self.assert_proves(certificate, 2, "1x1 by 1x1", "Q", "--source", "scheme.exp")

    def test_a_trio_has_three_sources(self):
        names = [f"trio/s_{letter}.sms" for letter in "LPR"]
        for name, entry in zip(names, ("2", "1/6", "3")):
            self.write(name, f"1 1 R\n1 1 {entry}\n0 0 0\n")
        certificate = self.certify_file(names[0])
        self.assertEqual([source["name"] for source in certificate["provenance"]["sources"]],
                         ["s_L.sms", "s_P.sms", "s_R.sms"])
        self.assertEqual(certificate, self.certify_file(names[2]))
        self.assert_proves(certificate, 1, "1x1 by 1x1", "Q", *(f"--source={name}" for name in names))

    def test_a_construction_has_its_recipe(self):
        self.write("far/a part.exp", STRASSEN)
        certificates = []
        for recipe in "divide(2,1)", '"far/a part.exp" * schoolbook(1x1x2)':
            self.run_command("build-scheme", recipe, "-o", "built.scheme", "--certificate", "proof.json")
            certificates.append(json.loads((self.folder / "proof.json").read_text()))
            self.assertEqual(certificates[-1]["digest"], self.record("built.scheme")["digest"])
        divided, kronecker = certificates
        self.assertRegex(self.says(divided), "^proved: .* 3x3 by 3x3 ")
        self.assertEqual(len(divided["provenance"]["recipe"]["parts"]), 7)
        self.assert_proves(kronecker, 14, "2x2 by 2x4", "Z", "--source", "built.scheme")
        self.assertEqual(kronecker["provenance"]["recipe"]["text"], '"a part.exp" * schoolbook(1x1x2)')
        self.assertNotIn("far", json.dumps(kronecker))
        for certificate in certificates:
            self.validator().validate(certificate)

    def test_a_file_name_stays_text(self):
        name = 'a", "version": 2,\n\\.exp'
        certificate = self.certify(STRASSEN, name=name)
        self.assertEqual(certificate["provenance"]["sources"][0]["name"], name)
        self.assert_proves(certificate, 7, "2x2 by 2x2", "Q", "--source", name)

    def test_a_refusal_leaves_the_old_file(self):
        proof = self.write("proof.json", "old")
        self.write("halves.exp", HALVES)
        run = self.run_command("verify-scheme", "halves.exp", "--ring", "Z", "--certificate", proof, code=2)
        self.assertIn("no certificate: a refutation needs a failing equation", run.stderr + run.stdout)
        self.assertEqual(proof.read_text(), "old")

    def test_help_and_version(self):
        self.assertIn("check-certificate strassen.json",
                      self.run_command("check-certificate", "--help").stdout)
        self.assertEqual(self.run_command("check-certificate", "--version").stdout,
                         self.run_command("verify-scheme", "--version").stdout.replace("verify-scheme",
                                                                                       "check-certificate"))


class StoredFormat(CertificateTest):
    CASES = {"strassen": (STRASSEN, 0), "one-sign": (ONE_SIGN_WRONG, 1), "gaussian": (GAUSSIAN, 0),
             "strassen-mod2": (MODULO_2, 0)}

    def test_version_1_is_still_read_and_written(self):
        for name, (text, code) in self.CASES.items():
            stored = (SAMPLES / f"{name}.json").read_bytes()
            self.assertRegex(self.says(stored, code=code), "^refuted: " if code else "^proved: ")
            self.certify(text, code=code, name=f"any/folder/{name}.exp")
            self.assertEqual((self.folder / "proof.json").read_bytes(), stored)

    def test_the_schema(self):
        validator = self.validator()
        samples = {name: json.loads((SAMPLES / f"{name}.json").read_text()) for name in self.CASES}
        for sample in samples.values():
            validator.validate(sample)
        for path, value in ((["version"], 2), (["statement", "verdict"], "invalid"), (["more"], 1),
                            (["statement", "ring"], "R"), (["statement", "ring"], "Q[X]/(f)"),
                            (["products", 0, 0, 0, 1], 1)):
            self.assertFalse(validator.is_valid(changed(samples["strassen"], path, value)), path)

    def test_the_example_in_the_definition_of_the_digest(self):
        page = (SOURCE / "docs" / "digest.md").read_text()
        text = re.search("```\n(scheme 1\nshape 1x2x1\n.*?)```", page, re.DOTALL)[1]
        digest = "sha256:" + hashlib.sha256(text.encode()).hexdigest()
        self.assertIn(digest, page)
        self.assertEqual(self.certify(re.search(r"```\n(\(.*?)```", page, re.DOTALL)[1])["digest"], digest)


class Forged(CertificateTest):
    def setUp(self):
        super().setUp()
        self.strassen, self.refutation, self.gaussian, self.modulo_2 = (
            json.loads((SAMPLES / f"{name}.json").read_text()) for name in StoredFormat.CASES)

    def stating(self, certificate, **fields):
        return with_digest({**certificate, "statement": {**certificate["statement"], **fields}})

    def test_a_coefficient(self):
        forged = changed(self.strassen, ["products", 0, 2, 0, 1], "1")
        self.assert_not_proved(forged, "the digest is not that of the scheme")
        self.assert_not_proved(with_digest(forged), "equation [0, 3, 0] fails over Q")
        self.assert_not_proved(with_digest(changed(self.gaussian, ["products", 0, 0, 1, 1], "2")),
                               "equation [1, 0, 0] fails over Q(i)")

    def test_the_rank_and_a_dropped_product(self):
        self.assert_not_proved(self.stating(self.strassen, rank=6), "it states rank 6, and holds 7 products")
        dropped = {**self.strassen, "products": self.strassen["products"][:-1]}
        self.assert_not_proved(with_digest(dropped), "it states rank 7, and holds 6 products")
        self.assert_not_proved(self.stating(dropped, rank=6), "equation [3, 0, 0] fails over Q")
        self.assert_not_proved(self.stating({**dropped, "products": []}, rank=0),
                               "equation [0, 0, 0] fails over Q")

    def test_the_shape(self):
        self.assert_not_proved(self.stating(self.strassen, shape=[3, 2, 2]),
                               "equation [4, 0, 4] fails over Q")
        self.assert_unreadable(self.stating(self.strassen, shape=[1, 2, 2]), "an index is out of range: 2")
        self.assert_unreadable(self.stating(self.strassen, shape=[0, 2, 2]), "a dimension is out of range: 0")

    def test_a_huge_shape_costs_nothing(self):
        def capped():
            resource.setrlimit(resource.RLIMIT_AS, (256 << 20, 256 << 20))
            resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

        one = {**self.strassen, "products": [[[[0, "1"]]] * 3]}
        huge = 10**17
        for shape, equation in (([huge, 1, 1], [1, 0, 1]), ([1, huge, 1], [1, 1, 0]),
                                ([huge] * 3, [0, 1, 1])):
            self.assert_not_proved(self.stating(one, shape=shape, rank=1),
                                   f"equation {equation} fails over Q", preexec_fn=capped)
        forged = self.stating(self.refutation, shape=[huge] * 3)
        self.assertEqual(self.says(forged, code=2, preexec_fn=capped),
                         "unreadable: a matrix is not a list that fits")

    def test_the_ring(self):
        self.assert_not_proved(changed(self.modulo_2, ["statement", "ring"], "Q"),
                               "the digest is not that of the scheme")
        for ring in "Q", "Z/4", "GF(3)":
            self.assert_not_proved(self.stating(self.modulo_2, ring=ring),
                                   f"equation [0, 0, 3] fails over {ring}")
        halves = self.certify(HALVES)
        for ring in "Z", "GF(2)", "Z/6":
            self.assert_not_proved(self.stating(halves, ring=ring), f"the coefficient 1/2 is not in {ring}")
        self.assert_not_proved(self.stating(self.gaussian, f=["2", "0", "1"]),
                               "equation [1, 1, 0] fails over Q[X]/(2 + 1*X^2)")
        self.assert_unreadable(changed(self.strassen, ["products", 0, 0, 0], [0, "1", 1]),
                               "a power is out of range: 1")

    def test_a_ring_that_is_zero_or_misnamed(self):
        for ring in "Z/1", "GF(1)", "Z/0", "R", "Q\n":
            self.assert_unreadable(self.stating(self.strassen, ring=ring), "the ring must be Z, Q, Q[X]/(f), "
                                   "or GF(p) or Z/m with a modulus of at least 2")
        for f in ["1"], ["1", "0", "0"]:
            self.assert_unreadable(self.stating(self.gaussian, f=f), "f must be monic, of degree 2 to 64")
        for composite in 4, 561, 3825123056546413051, (2**61 - 1) * (2**89 - 1):
            self.assert_unreadable(self.stating(self.strassen, ring=f"GF({composite})"),
                                   f"{composite} is not prime")

    def test_an_index_out_of_range(self):
        for factor, index in (0, 4), (1, 4), (2, 4), (2, -1):
            self.assert_unreadable(with_digest(changed(self.strassen, ["products", 0, factor, 0, 0], index)),
                                   f"an index is out of range: {index}")

    def test_keys_and_versions(self):
        text = json.dumps(self.strassen)
        self.assert_unreadable(text.replace('"rank": 7', '"rank": 6, "r\\u0061nk": 7'),
                               "the key 'rank' is repeated")
        self.assert_unreadable({**self.strassen, "version": 3}, "version 3 is unknown")
        self.assert_unreadable({**self.strassen, "version": 2}, "the verdict does not fit the certificate")
        self.assert_unreadable({**self.strassen, "proved": "yes"}, "the certificate has the wrong keys")
        self.assert_unreadable(self.stating(self.strassen, f=["1", "0", "1"]),
                               "the statement has the wrong keys")

    def test_numbers_that_are_not_exact(self):
        for value, reason in ((True, "an index is not an integer"),
                              ("0", "an index is not an integer"),
                              (0.0, "the number 0.0 is not an integer of up to 18 digits"),
                              (float("nan"), "the number NaN is not an integer of up to 18 digits")):
            self.assert_unreadable(changed(self.strassen, ["products", 0, 0, 0, 0], value), reason)
        self.assert_unreadable({**self.strassen, "version": True}, "the version is not an integer")
        for value in 1, "1.0", "1/0", "1e0", "1\n", "\u0661":
            self.assert_unreadable(changed(self.strassen, ["products", 0, 0, 0, 1], value),
                                   'a coefficient is not a string like "-3" or "1/8"')

    def test_a_refutation(self):
        self.assert_unreadable(self.stating(self.refutation, verdict="valid"),
                               "the verdict does not fit the certificate")
        as_proof = {key: value for key, value in self.refutation.items() if key != "refutation"}
        self.assert_not_proved(self.stating(as_proof, verdict="valid"), "equation [3, 2, 0] fails over Q")
        self.assert_not_proved(with_digest({**self.refutation, "products": self.strassen["products"]}),
                               "the refutation is unsound: equation [3, 2, 0] holds")
        self.assert_not_proved(self.stating(self.refutation, ring="GF(2)"),
                               "the refutation is unsound: equation [3, 2, 0] holds")
        self.assert_not_proved(changed(self.refutation, ["refutation", "b", 0, 0], "1"),
                               "the refutation is unsound: matrix b is not that of its equation")

    def test_another_source(self):
        self.write("same.exp", STRASSEN)
        self.write("other.exp", STRASSEN + "\n")
        self.assert_not_proved(self.strassen, "the hash of 'other.exp' is not that of a recorded source",
                               "--source", "same.exp", "--source", "other.exp")
        self.assertIn("No such file", self.says(self.strassen, "--source", "absent.exp", code=2))

    def test_files_that_are_no_certificates(self):
        for contents in "", b"\xff\x00", "[" * 100000, json.dumps(self.strassen)[:-9], "[]", STRASSEN:
            self.assertRegex(self.says(contents, code=2), "^unreadable: .")

    def test_any_damage_outside_the_provenance_is_refused_without_a_traceback(self):
        accepted = []
        for certificate in self.refutation, self.gaussian:
            for forged in variants(certificate):
                try:
                    with redirect_stdout(io.StringIO()):
                        status = CHECKER["check"](forged, [])
                except (ValueError, CHECKER["NotProved"]):
                    continue
                if status == 0:
                    accepted.append({**forged, "provenance": None})
        self.assertTrue(accepted)
        for forged in accepted:
            self.assertEqual(forged, {**self.gaussian, "provenance": None})


class Work(CommandTest):
    def test_a_small_certificate_cannot_run_for_long(self):
        terms = [[0, "1", power] for power in range(1, 64)]
        certificate = with_digest({
            "certificate": "matrix multiplication scheme", "version": 1, "provenance": {"sources": []},
            "statement": {"verdict": "valid", "shape": [1, 1, 1], "rank": 1, "ring": "Q[X]/(f)",
                          "f": ["1"] * 63 + ["1/" + "7" * 900, "1"]},
            "products": [[terms] * 3]})
        run = self.run_command("check-certificate", self.write("slow.json", json.dumps(certificate)), code=2)
        self.assertIn("--max-steps", run.stderr)
        sample = SOURCE / "tests/certificate/version-1/strassen.json"
        self.run_command("check-certificate", "--max-steps=10", sample, code=2)
        self.run_command("check-certificate", "--max-steps=1000", sample)


if __name__ == "__main__":
    unittest.main()
