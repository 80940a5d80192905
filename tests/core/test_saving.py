"""A file that cannot be written whole leaves the old one, whatever kind of path leads to it."""

import os
import resource
import signal
from contextlib import contextmanager

import pytest

from glpk_adv import Solution, capi
from glpk_adv._core import saving

from support import in_child, random_problem, worked_example

WRITERS = {
    "model.lp": lambda path: random_problem(1).write(path),
    "model.mps.gz": lambda path: random_problem(1).write(path),
    "values.sol": lambda path: Solution(col_values=range(500)).write(path),
}


@contextmanager
def full_after(size):
    """Stand in for a full disk."""
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("link", [None, os.link, os.symlink])
@pytest.mark.parametrize("old", ["short", "long" * 300])
def test_a_full_disk_loses_nothing_and_links_stay(tmp_path, name, link, old):
    first, path = tmp_path / ("first" if link else name), tmp_path / name
    first.write_text(old)
    first.chmod(0o640)
    if link:
        link(first, path)
    with pytest.raises(OSError, match="too large"), full_after(500):
        WRITERS[name](path)
    assert {each.read_text() for each in tmp_path.iterdir()} == {old}
    WRITERS[name](path)
    WRITERS[name](fresh := tmp_path / f"fresh-{name}")
    assert (first.read_bytes(), first.stat().st_mode & 0o777) == (fresh.read_bytes(), 0o640)


def test_a_new_file_leaves_no_stump(tmp_path):
    with pytest.raises(OSError, match="too large"), full_after(500):
        WRITERS["model.lp"](tmp_path / "model.lp")
    assert not list(tmp_path.iterdir())


def test_the_files_own_permission_counts_not_the_folders(tmp_path):
    for name, mode in (("open.lp", 0o666), ("closed.lp", 0o444), ("own/closed.lp", 0o444)):
        (path := tmp_path / name).parent.mkdir(exist_ok=True)
        path.write_text("old")
        path.chmod(mode)
    (tmp_path / "own").chmod(0o777)
    tmp_path.chmod(0o555)
    code = """
        import os
        from glpk_adv._core import saving
        os.path.realpath = str  # the folders above may be closed to others
        if os.getuid() == 0:
            os.setuid(65534)
        for name in ("open.lp", "closed.lp", "own/closed.lp"):
            try:
                with saving.replacing(name) as file:
                    file.write(b"new")
            except OSError as error:
                print(error.strerror)
            print(open(name).read())
    """
    try:
        assert in_child(code, cwd=tmp_path) == "new\n" + "Permission denied\nold\n" * 2
    finally:
        tmp_path.chmod(0o755)


def test_pipes_and_descriptors_are_written_to_as_they_are(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        worked_example().write(pipe, "lp")
        assert reader.read().endswith("End\n")
    with open(tmp_path / "redirected", "w+") as file:
        worked_example().write(f"/dev/fd/{file.fileno()}", "lp")
        assert file.read().endswith("End\n")


@pytest.mark.parametrize("rows", [5, 200], ids=["in the last buffer", "earlier"])
def test_glpks_writers_get_the_old_file_back(tmp_path, rows):
    (path := tmp_path / "model.lp").write_text("old")
    lp = random_problem(1, m=rows)
    capi.glp_term_out(capi.GLP_OFF)

    def write():
        return saving.restoring(bytes(path), lambda: capi.glp_write_lp(lp, None, path))

    with full_after(500):
        code = write()
    assert (code, path.read_text()) == (1, "old")
    assert (write(), path.read_text()[-4:]) == (0, "End\n")
