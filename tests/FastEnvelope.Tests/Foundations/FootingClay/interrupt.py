"""Runs a command with a terminal for its messages, interrupts it once it shows a bracket, and prints its exit code."""

import os
import pty
import signal
import subprocess
import sys

ours, theirs = pty.openpty()
tool = subprocess.Popen(sys.argv[1:], stderr=theirs, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
os.close(theirs)
shown = b""
while b"to narrow" not in shown:
    shown += os.read(ours, 1000)
tool.send_signal(signal.SIGINT)
while b"stopped, with no result. So far, the least factor is between" not in shown:
    shown += os.read(ours, 1000)
print(tool.wait())
