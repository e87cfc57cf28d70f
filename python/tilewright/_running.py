"""Runs native work on another thread, so that the caller's stays free for Ctrl+C and for the user's functions."""

import os
import queue
import sys
import threading
import warnings
from collections.abc import Callable, Iterable
from typing import TypeVar

from . import _arguments, _native

Result = TypeVar("Result")

# A signal that reaches another thread does not end this one's wait.
_SECONDS_BETWEEN_LOOKS = 0.05


class TilewrightWarning(UserWarning):
    """Something was guessed or left out, or fewer levels came than were asked for."""


def warn(messages: Iterable[str]) -> None:
    depth, frame = 1, sys._getframe()
    while frame.f_back is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        depth, frame = depth + 1, frame.f_back
    for message in messages:
        warnings.warn(message.removeprefix("tilewright: "), TilewrightWarning, stacklevel=depth)


class Run:
    """One piece of native work."""

    def __init__(self, threads: int | None = None) -> None:
        self.native = _native.Run(0 if threads is None else _arguments.whole("threads", threads, 1, 1024))
        self._errands: queue.SimpleQueue[Callable[[], None] | None] = queue.SimpleQueue()
        self._cancelled = threading.Event()

    def on_callers_thread(self, function: Callable[[], Result]) -> Result | None:
        """For the working threads. It gives None once the run has been cancelled."""
        answer: queue.SimpleQueue[Result] = queue.SimpleQueue()
        self._errands.put(lambda: answer.put(function()))
        while not self._cancelled.is_set():
            try:
                return answer.get(timeout=_SECONDS_BETWEEN_LOOKS)
            except queue.Empty:
                continue
        return None

    def finish(self, work: Callable[[], Result]) -> Result:
        """A KeyboardInterrupt comes out with what had been done until then as its attribute `finished`."""
        results: list[Result] = []
        errors: list[BaseException] = []
        ended = threading.Event()

        def do_work() -> None:
            try:
                results.append(work())
            except BaseException as error:
                errors.append(error)
            finally:
                ended.set()
                self._errands.put(None)

        worker = threading.Thread(target=do_work, name="tilewright")
        try:
            worker.start()
            self._run_errands()
        except BaseException as interruption:
            self.native.stop()
            self._cancelled.set()
            if worker.ident is not None:
                ended.wait()
            if isinstance(interruption, KeyboardInterrupt):
                vars(interruption)["finished"] = results[0] if results else None
            raise
        if errors:
            raise errors.pop()
        return results[0]

    def _run_errands(self) -> None:
        while True:
            try:
                errand = self._errands.get(timeout=_SECONDS_BETWEEN_LOOKS)
            except queue.Empty:
                continue
            if errand is None:
                return
            errand()
