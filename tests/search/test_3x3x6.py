"""The symmetric search for 3x3x6, and the exact check that guards its output."""
import importlib
import os
import sys
import unittest

from commands import BIN, SOURCE, CommandTest

sys.path.append(str(SOURCE / "scripts/search"))
os.environ["SEARCH_SEED"] = str(BIN / "search-seed")
search = importlib.import_module("search_3x3x6")
SOLVABLE_SIGNS = 46


class SymmetricSearch(CommandTest):
    def test_only_an_exact_scheme_is_written(self):
        for products in search.candidates(search.sign_choices()[SOLVABLE_SIGNS], seed=1, starts=100):
            self.assertFalse(search.keep(products[1:], self.folder, "a test"))
            self.assertEqual(list(self.folder.iterdir()), [])
            if search.keep(products, self.folder, "a test"):
                break
        self.assertIn("\nrank 40\nring Q\n", (self.folder / "3x3x6-40.scheme").read_text())

    def test_unsolvable_signs_give_nothing(self):
        self.assertEqual(list(search.candidates(search.sign_choices()[0], seed=1, starts=2)), [])


if __name__ == "__main__":
    unittest.main()
