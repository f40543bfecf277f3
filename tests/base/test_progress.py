"""Long runs show progress to a person, and to nobody else."""

import io
import os
import pty
import signal
import subprocess
import sys
import time

import pytest

from sage_heffter import biembedding, heffter_array, minimum_genus_embedding
from sage_heffter._base import progress


def test_silence_when_nobody_watches(monkeypatch, capfd):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    heffter_array(20, 20)
    assert capfd.readouterr() == ("", "")


def test_a_terminal_shows_progress_and_ctrl_c_stops_cleanly(tmp_path):
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "sage_heffter", "build", "3001", "3001", "-o", "a.csv"]
    with (
        subprocess.Popen(command, stdout=theirs, stderr=theirs) as process,
        open(ours, "rb") as tty,
    ):
        os.close(theirs)
        shown = b""
        while b"%" not in shown:
            shown += tty.read1()
        process.send_signal(signal.SIGINT)
        while not shown.endswith(b"interrupted\r\n"):
            shown += tty.read1()
    assert process.returncode == 130
    assert shown.startswith(b"\rH(3001,3001): closing the rows")
    assert shown.endswith(b"  \rsage-heffter: interrupted\r\n")
    assert not list(tmp_path.iterdir())


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("work", "shown"),
    [
        (lambda: biembedding(3, 3).cross_check(routes="genus"), "cross-check by genus: 0 s"),
        (lambda: list(heffter_array(3, 3).biembeddings()), "through the orderings: 63 tried"),
        (lambda: heffter_array(3, 8, simple=False).is_simple(), "simple order of each row:"),
        (lambda: biembedding(3, 3).steiner_triple_system(), "Steiner triple system: 0 s"),
        (lambda: minimum_genus_embedding(12), "embedding K_12: looking for genus 6"),
    ],
)
def test_long_work_shows_and_is_wiped(monkeypatch, work, shown):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(progress, "_REFRESH_SECONDS", 1e-9)
    monkeypatch.setattr(sys, "stderr", Terminal())
    work()
    assert shown in sys.stderr.getvalue()
    assert sys.stderr.getvalue().endswith("   \r")


def test_the_clock_runs_while_sage_works(monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0.01)
    monkeypatch.setattr(sys, "stderr", Terminal())
    with progress.waiting("Sage"):
        while "Sage: " not in sys.stderr.getvalue():
            time.sleep(0.01)
    assert sys.stderr.getvalue().endswith("   \r")


def test_the_line_is_wiped_though_ctrl_c_comes_while_it_is_written(monkeypatch):
    class Interrupted(Terminal):
        def flush(self):
            if self.getvalue().endswith(" s\r"):
                raise KeyboardInterrupt

    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", Interrupted())
    with pytest.raises(KeyboardInterrupt), progress.progress("work") as report:
        report(0.5)
    assert sys.stderr.getvalue() == "\rwork: 50%, 0 s\r\r              \r"


@pytest.mark.parametrize(
    ("fraction", "text"),
    [(0, "0%"), (0.000_012_34, "0.0012%"), (0.005, "0.50%"), (0.01, "1%"), (0.678, "68%")],
)
def test_a_small_fraction_is_not_rounded_to_nothing(fraction, text):
    assert progress.percentage(fraction) == text
