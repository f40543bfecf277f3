"""Long runs show progress to a person, and to nobody else."""

import os
import pty
import signal
import subprocess
import sys

from sage_heffter import heffter_array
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
