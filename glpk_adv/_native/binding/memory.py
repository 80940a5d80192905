"""Tells how much memory this process can still get."""

import os
import re
from contextlib import suppress
from pathlib import Path

_CONTAINER_FILES = (  # a limit and the statistic that counts against it: cgroup 2, then 1
    ("/sys/fs/cgroup/memory.max", "anon"),
    ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "total_rss"),
)


def _figure(path: Path, name: str) -> int:
    return int(re.findall(rf"^{name}:? +(\d+)", path.read_text(), re.MULTILINE)[0])


def available_bytes() -> int:
    """Return the least of what the machine and any container around the process have left."""
    amounts = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    with suppress(OSError, IndexError):
        amounts.append(_figure(Path("/proc/meminfo"), "MemAvailable") * 1024)
    for name, statistic in _CONTAINER_FILES:
        with suppress(OSError, IndexError, ValueError):  # "max" stands for no limit
            limit = Path(name)
            amounts.append(
                int(limit.read_text()) - _figure(limit.with_name("memory.stat"), statistic)
            )
    return max(0, min(amounts))
