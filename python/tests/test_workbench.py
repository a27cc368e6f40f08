import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import trigo
from trigo import frames

ROOT = Path(__file__).resolve().parents[2]
CLI = ROOT / "out/main/cli.js"
STUCK = """
import os, signal, time, trigo
from trigo.connection import open_connections

# A shell starts a background job with this signal ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)

def stuck(observations):
    if os.path.exists("games"):
        print(*(each.process.pid for each in open_connections), flush=True)
        time.sleep(60)
    return observations["action_mask"] * 0, observations["komi"]

env = trigo.VectorEnv("3x3", 1)
if os.fork() == 0:
    time.sleep(60)
    os._exit(0)
trigo.generate(stuck, board="3x3", output="games")
"""


def python(code, package=ROOT / "python", **options):
    env = {**os.environ, "PYTHONPATH": str(package)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, "-c", code], env=env, **pipes, **options)


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True, check=False).stdout
    return state.strip()[:1] not in ("", "Z")


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGINT])
def test_the_children_end_with_their_parent_although_a_fork_lives_on(ending):
    with python(STUCK, start_new_session=True) as parent:
        children = parent.stdout.readline().split()
        assert len(children) == 2
        assert all(map(is_running, children))
        parent.send_signal(ending)
        deadline = time.monotonic() + 20
        while any(map(is_running, children)) and time.monotonic() < deadline:
            time.sleep(0.05)
        survivors = list(filter(is_running, children))
        os.killpg(parent.pid, signal.SIGKILL)
    assert survivors == []
    [record] = Path("games/.trigo").glob("batch_*.json")
    assert json.loads(record.read_text())["results"]["status"] == "cancelled"


def test_says_that_the_child_has_died():
    env = trigo.VectorEnv("3x3", 1)
    env._games.connection.process.kill()
    with pytest.raises(trigo.TrigoError, match="ended unexpectedly, with exit code -9"):
        env.reset()
    assert env.reset()["player"].tolist() == [-1]


def test_a_copy_of_the_package_finds_the_workbench_or_says_how(monkeypatch, tmp_path):
    shutil.copytree(ROOT / "python/trigo", "copy/trigo")
    Path("bin").mkdir()
    Path("bin/node").symlink_to(shutil.which("node"))
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))

    def attempt(**variables):
        with monkeypatch.context() as patch:
            for name, value in variables.items():
                patch.setenv(name, str(value))
            return "".join(python("import trigo; print(trigo.VectorEnv('3x3', 1).shape)", "copy").communicate())

    assert "set the environment variable TRIGO" in attempt()
    assert "TRIGO is elsewhere, but no built workbench" in attempt(TRIGO="elsewhere")
    assert "must be Trigo Workbench 0.3.0 or later" in attempt(TRIGO="/bin/echo")
    assert "--appimage-extract" in attempt(TRIGO="trigo.AppImage")
    assert "needs Node.js" in attempt(TRIGO=CLI, PATH="")
    assert attempt(TRIGO=CLI) == attempt(TRIGO=ROOT) == "(3, 3, 1)\n"
    Path("bin/trigo").symlink_to(CLI)
    assert attempt() == "(3, 3, 1)\n"


def test_a_later_protocol_is_refused(monkeypatch):
    monkeypatch.setattr(frames, "PROTOCOL_VERSION", 2)
    with pytest.raises(trigo.TrigoError, match="speaks version 2 of the protocol.*Upgrade the workbench"):
        trigo.VectorEnv("3x3", 1)


def test_imports_only_numpy(searched_export):
    code = f"import sys, trigo; list(trigo.Dataset({str(searched_export)!r})); print(*sys.modules)"
    modules = set(python(code).communicate()[0].split())
    assert modules & {"numpy", "torch", "gymnasium"} == {"numpy"}


def test_has_the_version_of_the_workbench():
    version = json.loads((ROOT / "package.json").read_text())["version"]
    assert f'\nversion = "{version}"\n' in (ROOT / "python/pyproject.toml").read_text()
