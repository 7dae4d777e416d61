"""Runs long work beside the calling thread, which stays free to show progress and to hear Ctrl-C."""

import ctypes
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from ._library import call

Progress = Callable[[float], object] | bool | None
Result = TypeVar("Result")

_Callback = ctypes.CFUNCTYPE(None, ctypes.c_double, ctypes.c_void_p)
_QUIET_SECONDS = 2
_SECONDS_BETWEEN_LOOKS = 0.1


class _Display:
    """Tells a caller's function, or keeps one line up to date on standard error."""

    def __init__(self, label: str, progress: Progress) -> None:
        is_seen = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._label, self._progress = label, is_seen if progress is None else progress
        self._start, self._line = time.monotonic(), ""
        self._quiet = _QUIET_SECONDS if progress is None else _SECONDS_BETWEEN_LOOKS

    def show(self, share: float) -> None:
        seconds = time.monotonic() - self._start
        if callable(self._progress):
            self._progress(share)
        elif self._progress and seconds >= self._quiet:
            self._line = f"{self._label}: {share:4.0%} after {seconds:.0f} s"
            print(f"\r{self._line}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._line:
            print(f"\r{' ' * len(self._line)}\r", end="", file=sys.stderr, flush=True)


def watched(label: str, progress: Progress, work: Callable[[], Result]) -> Result:
    """The library's texts belong to the thread that asked for them, so `work` must read any that it needs."""
    stop, share, ended = ctypes.c_int32(), ctypes.c_double(), threading.Event()
    outcome: Future[Result] = Future()
    callback = _Callback(lambda done, _: setattr(share, "value", done))

    def run() -> None:
        try:
            call("fe_watch", callback, None, ctypes.byref(stop))
            outcome.set_result(work())
        except Exception as error:
            outcome.set_exception(error)
        finally:
            ended.set()

    display = _Display(label, progress)
    worker = threading.Thread(target=run, name="fastenvelope")
    try:
        worker.start()
        while not ended.wait(_SECONDS_BETWEEN_LOOKS):
            display.show(share.value)
        result = outcome.result()
        display.show(1)
        return result
    finally:
        # After Ctrl-C, or an error in the caller's function, the work stops before its arrays can be freed.
        stop.value = 1
        if worker.is_alive():
            ended.wait()
        display.clear()
