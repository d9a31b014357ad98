"""Run one command, and print its outcome, wall time and peak memory.

    python -I -S launcher.py SECONDS OUT ERR COMMAND...

A process inherits `ru_maxrss` from its parent, across fork and exec. So the parent must be this
bare interpreter, which is no larger than anything measured, and not the benchmark itself.
"""

import os
import signal
import sys
from time import perf_counter

TICK = 0.5  # seconds between two looks at the child
PATIENCE = 6  # ticks without any work, after which it has hung


def cpu_ticks(pid: int) -> int | None:
    """The processor time used so far, where the system tells it."""
    try:
        with open(f"/proc/{pid}/stat", "rb") as file:
            return sum(map(int, file.read().rpartition(b")")[2].split()[11:13]))
    except OSError:
        return None


def launch(limit: float, out: str, err: str, command: list[str]) -> str:
    flags = os.O_WRONLY | os.O_CREAT | os.O_TRUNC
    files = [(os.POSIX_SPAWN_OPEN, fd, path, flags, 0o644) for fd, path in ((1, out), (2, err))]
    history: list[int | None] = []
    outcome = ""

    def look(number: int, _: object) -> None:
        nonlocal outcome
        history.append(now := cpu_ticks(pid))
        before = history[-PATIENCE - 1] if len(history) > PATIENCE else None
        if number != signal.SIGALRM or perf_counter() - start >= limit:
            outcome = "timed out"
        elif now is not None and before is not None and now - before <= 1:
            outcome = "hung"
        if outcome:
            os.kill(pid, signal.SIGKILL)

    for number in (signal.SIGALRM, signal.SIGINT, signal.SIGTERM):
        signal.signal(number, look)
    start = perf_counter()
    pid = os.posix_spawnp(command[0], command, os.environ, file_actions=files)
    signal.setitimer(signal.ITIMER_REAL, min(TICK, limit), TICK)
    _, status, usage = os.wait4(pid, 0)
    seconds = perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    mebibytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return f"{outcome},{os.waitstatus_to_exitcode(status)},{seconds},{mebibytes}"


if __name__ == "__main__":
    print(launch(float(sys.argv[1]), sys.argv[2], sys.argv[3], sys.argv[4:]))
