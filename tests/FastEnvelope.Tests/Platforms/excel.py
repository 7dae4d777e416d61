"""Holds a file as Excel does, letting others read it but not write it, while the command that follows runs."""

import ctypes
import subprocess
import sys

READ_AND_WRITE, SHARE_READ, OPEN_EXISTING = 0xC0000000, 1, 3

create = ctypes.windll.kernel32.CreateFileW
assert create(sys.argv[1], ctypes.c_uint(READ_AND_WRITE), SHARE_READ, None, OPEN_EXISTING, 0, None) != -1
sys.exit(subprocess.run(sys.argv[2:], stdin=subprocess.DEVNULL, check=False).returncode)
