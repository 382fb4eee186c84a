"""Which bytes are judged, and what a repository cannot make the gate do."""
import hashlib
import os
import shutil
import unittest

from commands import ONE_SIGN_WRONG, STRASSEN
from repositories import MIRRORED, GateTest, plain


class Versions(GateTest):
    def test_the_working_tree_is_judged_with_its_untracked_files(self):
        self.publish({"a.exp": STRASSEN, "b.exp": plain(1, 1, 1), "c.exp": plain(1, 1, 2),
                      "../.gitignore": "ignored.exp\n"})
        os.utime(self.folder / "schemes" / "c.exp", (1, 1))
        self.edit({"a.exp": ONE_SIGN_WRONG, "b.exp": None, "new/d.exp": MIRRORED, "ignored.exp": "("})
        self.expect(["a.exp rejected verdict", "new/d.exp accepted tie", "a.exp warning holder-removed",
                     "b.exp warning record-lost"], code=1)

    def test_staged_means_the_index_alone(self):
        self.edit({"a.exp": ONE_SIGN_WRONG})
        self.git("add", "--all")
        self.edit({"a.exp": STRASSEN, "later.exp": "("})
        self.git("add", "--intent-to-add", "schemes/later.exp")
        self.expect(["a.exp rejected verdict"], "--staged", since="", code=1)
        self.git("add", "schemes/a.exp")
        self.expect(["a.exp accepted record"], "--staged", since="", path=".", cwd=self.folder / "schemes")

    def test_an_unresolved_merge_is_judged_as_it_is_on_disk(self):
        self.publish({"a.exp": MIRRORED})
        self.git("reset", "--quiet", "--hard", "HEAD^")
        self.submit({"a.exp": STRASSEN})
        self.git("merge", "main", code=1)
        self.expect(["a.exp error verdict", "a.exp warning record-lost"], code=2)

    def test_a_folder_that_is_deleted_whole(self):
        self.publish({"a.exp": STRASSEN})
        shutil.rmtree(self.folder / "schemes")
        self.expect(["a.exp warning record-lost"])

    def test_ways_to_name_the_folder(self):
        self.submit({"a.exp": STRASSEN, "../s*/b.exp": ONE_SIGN_WRONG, "../schemes-old/c.exp": "("})
        (self.outside / "alias").symlink_to(self.folder)
        for path in ["./schemes/", "schemes/a.exp", self.outside / "alias" / "schemes"]:
            self.expect(["a.exp accepted record"], path=path)
        self.expect(["s*/b.exp rejected verdict"], path="s*", code=1)
        self.assertIn("outside the repository", self.gate(path="..", code=2).stderr)

    def test_without_a_repository_only_a_full_check_is_possible(self):
        self.edit({"deep/a.exp": STRASSEN})
        shutil.rmtree(self.folder / ".git")
        if any((folder / ".git").exists() for folder in self.folder.parents):
            self.skip("a temporary folder outside any repository")
        self.expect(["deep/a.exp accepted record"], since="")
        self.assertIn("not a git repository", self.gate(code=2).stderr)

    def test_large_file_storage(self):
        pointer = ("version https://git-lfs.github.com/spec/v1\n"
                   f"oid sha256:{hashlib.sha256(STRASSEN.encode()).hexdigest()}\nsize {len(STRASSEN)}\n")
        self.publish({"a.exp": pointer})
        self.git("update-index", "--assume-unchanged", "schemes/a.exp")  # as it is with the filter
        self.edit({"b.exp": MIRRORED})
        self.assertIn("Git LFS keeps this file", self.gate(code=2).stdout)
        self.edit({"a.exp": STRASSEN})
        self.expect(["b.exp accepted tie"])
        self.git("update-index", "--no-assume-unchanged", "schemes/a.exp")  # as it is after a fresh clone
        self.expect(["b.exp accepted tie"])

        self.edit({"a.exp": MIRRORED, "b.exp": None})
        self.expect(["a.exp accepted record", "a.exp warning catalogue"])
        self.gate("--policy", self.write("../strict.toml", "keep_records = true"), code=2)
        oid = hashlib.sha256(STRASSEN.encode()).hexdigest()
        self.write(f".git/lfs/objects/{oid[:2]}/{oid[2:4]}/{oid}", STRASSEN)
        self.expect(["a.exp accepted tie", "a.exp warning holder-removed"])


class Revisions(GateTest):
    def test_an_unknown_revision(self):
        self.assertIn("the revision 'mian' is unknown here: check its spelling, or get it with `git fetch`",
                      self.gate(since="mian", code=2).stderr)

    def test_a_revision_is_never_an_option(self):
        self.assertIn("--since takes a revision", self.gate(since="--all", code=2).stderr)

    def test_unrelated_histories(self):
        self.git("checkout", "--quiet", "--orphan", "other")
        self.submit({"a.exp": STRASSEN})
        self.assertIn("no commit in common: name the branch", self.gate(code=2).stderr)

    def test_a_shallow_clone(self):
        self.submit({"a.exp": STRASSEN})
        clone = self.outside / "clone"
        self.git("clone", "--quiet", "--depth=1", "--no-single-branch", self.folder.as_uri(), clone)
        for since in ["origin/main", "HEAD^"]:
            self.assertIn("run `git fetch --unshallow`", self.gate(since=since, cwd=clone, code=2).stderr)
        self.git("fetch", "--quiet", "--unshallow", cwd=clone)
        self.expect(["a.exp accepted record"], since="origin/main", cwd=clone)


class Untrusted(GateTest):
    def test_links_are_not_followed(self):
        self.write("../away/a.exp", STRASSEN)
        (self.folder / "schemes" / "a.exp").symlink_to(self.outside / "away" / "a.exp")
        (self.folder / "schemes" / "more").symlink_to(self.outside / "away")
        for _ in ["untracked", "committed"]:
            for ruling in self.expect(["a.exp error verdict", "more error verdict"], code=2):
                self.assertIn("symbolic link", ruling["message"])
            self.submit({})
        self.assertIn("behind a symbolic link", self.gate(path="schemes/more/a.exp", code=2).stderr)

    def test_nothing_is_written_through_a_link(self):
        target = self.write("../away/file", "untouched")
        (self.folder / "report").symlink_to(target)
        (self.folder / "proofs").symlink_to(target.parent)
        self.submit({"a.exp": STRASSEN})
        for option in ["--output=report", "--certificates=proofs", "--certificates=proofs/new"]:
            self.assertIn("the gate follows none", self.gate(option, code=2).stderr)
        self.assertEqual([path.read_text() for path in target.parent.iterdir()], ["untouched"])
        self.assertIn("the gate follows none", self.gate("--policy=report", since="", code=2).stderr)

    def test_a_folder_that_becomes_a_link(self):
        self.publish({"sub/a.exp": plain(2, 2, 2)})
        shutil.rmtree(self.folder / "schemes" / "sub")
        (self.folder / "schemes" / "sub").symlink_to(self.write("../away/a.exp", STRASSEN).parent)
        self.expect(["sub error verdict", "sub/a.exp warning record-lost"], code=2)

    def test_a_submodule_is_not_entered(self):
        self.git("clone", "--quiet", ".", "schemes/inner")
        for _ in ["untracked", "committed"]:
            (ruling,) = self.expect(["inner error verdict"], code=2)
            self.assertIn("submodule", ruling["message"])
            self.submit({})

    def test_a_pipe_is_not_opened(self):
        self.submit({"a.exp": STRASSEN})
        self.edit({"a.exp": None})
        os.mkfifo(self.folder / "schemes" / "a.exp")
        self.expect(["a.exp error verdict"], code=2)

    def test_no_filter_driver_or_hook_runs(self):
        self.submit({"a.exp": STRASSEN, ".gitattributes": "*.exp filter=mark diff=mark\n"})
        mark = self.outside / "ran"
        program = self.write("../hooks/post-index-change", f"#!/bin/sh\ntouch '{mark}'\ncat\n")
        program.chmod(0o755)
        for key in ["filter.mark.clean", "filter.mark.smudge", "diff.mark.command", "diff.mark.textconv"]:
            self.git("config", key, program)
        self.git("config", "filter.mark.required", "true")
        self.git("config", "core.hooksPath", program.parent)
        os.utime(self.folder / "schemes" / "a.exp", (1, 1))
        self.expect(["a.exp accepted record"])
        self.expect(["a.exp accepted record"], "--staged")
        self.assertFalse(mark.exists())
        self.git("ls-files", "--modified")
        self.assertTrue(mark.exists(), "plain git would have run it")


if __name__ == "__main__":
    unittest.main()
