"""The commands in the GitHub action, the GitLab job and the hook, run here as their services would."""

import shlex
import unittest

import yaml

from commands import ONE_SIGN_WRONG, SOURCE, STRASSEN
from repositories import GateTest


def load(relative):
    return yaml.safe_load((SOURCE / relative).read_text())


class Script(GateTest):
    def test_all_zeros_means_no_base(self):
        self.publish({"a.exp": STRASSEN})
        self.expect(["a.exp accepted record"], since="0" * 40)

    def test_a_program_that_does_not_finish_is_an_error(self):
        self.gate(code=2, VERIFY_SCHEME=str(self.outside / "missing"))

    def test_a_summary_that_cannot_be_written_is_an_error(self):
        self.assertIn("cannot write", self.gate("--summary", self.outside / "no" / "file", code=2).stderr)


class GitHub(GateTest):
    def step(self, code, event="push", **inputs):
        action = load("scripts/github-action/action.yml")
        step = action["runs"]["steps"][-1]
        self.assertNotIn("${{", step["run"])
        values = {
            f"${{{{ inputs.{name} }}}}": inputs.get(name, described.get("default"))
            for name, described in action["inputs"].items()
        }
        values[step["env"]["GATE_EVENT_BASE"]] = "stale" if event == "pull_request" else ""
        summary = self.write("../summary.md", "An earlier line.\n")
        run = self.execute(
            "bash",
            "-eo",
            "pipefail",
            "-c",
            step["run"],
            code=code,
            GITHUB_ACTION_PATH=str(SOURCE / "scripts" / "github-action"),
            GITHUB_STEP_SUMMARY=str(summary),
            GITHUB_EVENT_NAME=event,
            GITHUB_SHA=self.git("rev-parse", "HEAD"),
            **{name: values[value] for name, value in step["env"].items()},
        )
        return run.stdout, summary.read_text()

    def test_a_wrong_submission_is_annotated_and_summed_up(self):
        self.submit({"a.exp": ONE_SIGN_WRONG})
        log, summary = self.step(1, path="schemes", since="main")
        self.assertTrue(log.startswith("::error file=schemes/a.exp,line=2,"))
        self.assertTrue(summary.startswith("An earlier line.\n**gate failed"))

    def test_a_pull_request_is_judged_from_the_merge_commit_s_first_parent(self):
        self.git("tag", "stale")
        self.submit({"mine.exp": STRASSEN})
        self.git("checkout", "--quiet", "main")
        self.submit({"theirs.exp": ONE_SIGN_WRONG})
        self.git("checkout", "--quiet", "--detach")
        self.git("merge", "--quiet", "--no-edit", "work")
        self.assertIn("1 scheme in the change", self.step(0, "pull_request", path="schemes")[0])
        self.assertIn("2 schemes in the catalogue", self.step(1, path="schemes")[0])

    def test_the_reports_are_cut_to_fit_with_the_failures_first(self):
        files = {
            f"{'a' * 240}/{'_' * 200}{k}.exp": f"({k}*a11)*b11*c11\n({1 - k}*a11)*b11*c11\n"
            for k in range(2, 900)
        }
        self.submit(files | {f"y{k}.exp": ONE_SIGN_WRONG for k in range(12)})
        log, summary = self.step(1, path="schemes", since="main")
        self.assertEqual(
            [line.split()[0] for line in log.splitlines()], ["::error"] * 10 + ["::notice"] * 10 + ["gate"]
        )
        self.assertIn("and 3 more", log)
        plain = self.run_command("verify-scheme", "--report=markdown", "schemes", "schemes", code=1).stdout
        for text in (summary, plain):
            self.assertLess(len(text.encode()), 1 << 20)
            self.assertRegex(text, r"(?s)y9\\?.exp.*aaa.*more lines are left out")

    def test_the_build_is_cached_by_its_sources_and_the_change_is_judged_once(self):
        source, cache, _, _ = load("scripts/github-action/action.yml")["runs"]["steps"]
        self.execute(
            "bash",
            "-eo",
            "pipefail",
            "-c",
            source["run"],
            GITHUB_OUTPUT=str(self.outside / "output"),
            GITHUB_ACTION_PATH=str(SOURCE / "scripts" / "github-action"),
        )
        self.assertRegex((self.outside / "output").read_text(), "^key=[0-9a-f]{64}$")
        self.assertIn("steps.source.outputs.key", cache["with"]["key"])
        counting = self.write(
            "../counting", f'#!/bin/sh\necho >>../runs\nexec {self.environment["VERIFY_SCHEME"]} "$@"\n'
        )
        counting.chmod(0o755)
        self.gate("--summary", "../summary.md", "--junit", "../junit.xml", VERIFY_SCHEME=str(counting))
        self.assertEqual((self.outside / "runs").read_text(), "\n")

    def test_every_input_is_passed_on(self):
        self.publish({"a.exp": STRASSEN, "b.exp": "(", "../my rules.toml": 'ignore = ["*/b.exp"]'})
        logs = [
            self.step(
                0, path="schemes", since="", policy="my rules.toml", shard=shard, certificates="../my proofs"
            )[0]
            for shard in ["1/2", "2/2"]
        ]
        self.assertEqual(sorted("1 accepted" in log for log in logs), [False, True])
        self.assertEqual(len(list((self.outside / "my proofs").iterdir())), 1)


class GitLab(GateTest):
    def test_a_merge_request_and_the_default_branch(self):
        tool = self.outside / "tool"
        self.write("../tool/scripts/gate", (SOURCE / "scripts" / "gate").read_bytes()).chmod(0o755)
        for command in ["init --initial-branch=v1", "add --all", "commit --message=release"]:
            self.git(*command.split(), cwd=tool)
        self.publish({"old.exp": ONE_SIGN_WRONG})
        self.submit({"new.exp": STRASSEN})
        self.git("remote", "add", "origin", self.folder)
        job = load("scripts/gitlab-gate.yml")["scheme-gate"]
        report = self.folder / job["artifacts"]["reports"]["junit"]

        def run_job(code, **variables):
            self.execute(
                "bash",
                "-eo",
                "pipefail",
                "-c",
                "\n".join(job["script"]),
                code=code,
                GATE_REPOSITORY=tool.as_uri(),
                GATE_VERSION="v1",
                TMPDIR=str(self.outside),
                **job["variables"],
                **variables,
            )
            return report.read_text()

        for project, address in [("1", "unused"), ("2", self.folder.as_uri())]:
            self.assertIn(
                'failures="0"',
                run_job(
                    0,
                    CI_MERGE_REQUEST_TARGET_BRANCH_NAME="main",
                    CI_MERGE_REQUEST_PROJECT_URL=address,
                    CI_MERGE_REQUEST_PROJECT_ID="1",
                    CI_PROJECT_ID=project,
                ),
            )
        self.assertIn("old.exp:2: rejected", run_job(1))


class Hook(GateTest):
    def setUp(self):
        super().setUp()
        (hook,) = load(".pre-commit-hooks.yaml")
        script, *options = hook["entry"].split()
        command = shlex.join([str(SOURCE / script), *options, *hook["args"]])
        self.write("../hooks/pre-commit", f"#!/bin/sh\nexec {command}\n").chmod(0o755)
        self.git("config", "core.hooksPath", self.outside / "hooks")

    def commit(self, *arguments, **options):
        return self.execute("git", "commit", "--message=change", *arguments, **options).stderr

    def test_the_commit_is_judged_and_not_the_working_tree(self):
        self.edit({"a.exp": ONE_SIGN_WRONG})
        self.git("add", "--all")
        self.edit({"a.exp": STRASSEN, "untracked.exp": "("})
        self.assertIn("a.exp:2: rejected", self.commit(code=1))
        self.assertIn("1 scheme in the staged change since HEAD; 1 accepted", self.commit("--all"))

    def test_outside_a_commit_it_judges_what_pre_commit_was_asked_to(self):
        self.submit({"a.exp": STRASSEN})
        self.edit({"b.exp": ONE_SIGN_WRONG})
        self.git("add", "--all")
        self.commit("--no-verify")
        hook = self.outside / "hooks" / "pre-commit"
        self.assertIn("2 schemes in the catalogue", self.execute(hook, code=1).stdout)
        self.assertIn(
            "1 scheme in the change", self.execute(hook, code=1, PRE_COMMIT_FROM_REF="HEAD^").stdout
        )
        self.edit({"b.exp": None})
        self.run_command("verify-scheme", "--gate", "schemes", env=self.environment)
        self.run_command("verify-scheme", "--gate", "--staged", "schemes", env=self.environment, code=1)

    def test_the_first_commit(self):
        self.git("checkout", "--quiet", "--orphan", "fresh")
        self.edit({"a.exp": STRASSEN})
        self.git("add", "--all")
        self.assertIn("1 scheme in the staged catalogue", self.commit())

    def test_a_linked_working_tree(self):
        self.git("worktree", "add", "--quiet", "../linked")
        self.folder = self.outside / "linked"
        self.edit({"a.exp": ONE_SIGN_WRONG})
        self.git("add", "--all")
        self.assertIn("schemes/a.exp:2: rejected", self.commit(code=1))


if __name__ == "__main__":
    unittest.main()
