"""Large files that are faulty, or that need rewriting, cost no more than their size asks for."""

import gzip

import pytest

from glpk_adv import GlpkWarning
from glpk_adv._io.lp import mending
from glpk_adv._io.mps import sections

from support import in_child

MPS, LP = b"NAME\nROWS\n N obj\n Q bad\n", b"max\n x\nst\n x <= <= 3\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("start", "filler"), [(MPS, b"\n"), (MPS, b"*a\n"), (MPS, b" L r1D2\n"), (LP, b" x + y <= 3\n")]
)
def test_an_early_fault_in_a_large_archive(tmp_path, start, filler):
    size = 30_000_000
    (tmp_path / "model.gz").write_bytes(gzip.compress(start + filler * (size // len(filler)), 1))
    code = """
        import tracemalloc, glpk_adv
        tracemalloc.start()
        try:
            glpk_adv.read("model.gz")
        except glpk_adv.ReadError as error:
            print(error.line, tracemalloc.get_traced_memory()[1])
    """
    line, peak = map(int, in_child(code, cwd=tmp_path).split())
    assert (line, peak < 4 * size) == (4, True)


def rows(template, count=3000):
    return "".join(template.format(i) for i in range(count))


@pytest.mark.parametrize("place", [0, 150, 2999])
def test_a_large_mps_file_is_repaired_or_refused_wherever_the_fault_is(read, refusal, place):
    text = f"NAME\nROWS\n N z\n{rows(' L r{}' + chr(10))}COLUMNS\n x r7 1D2\nENDATA\n"
    lp = read(text.replace(f" L r{place}\n", f" l r{place}\n"))
    assert (lp.shape, lp.matrix[7, 0]) == ((3000, 1), 100)
    assert refusal(text.replace(f" L r{place}\n", f" Q r{place}\n")).line == place + 4


@pytest.mark.parametrize("size", range(1, 60, 7))
def test_headings_and_comments_are_found_wherever_the_blocks_end(read, monkeypatch, size):
    monkeypatch.setattr(sections, "_BLOCK_BYTES", size)
    entries = rows(" x{} r1 1\n", 9)
    lp = read(f"NAME\nROWS\n N z\n L r1\nCOLUMNS\n{entries}\n* 1\n y r1 2\n RHS\n b r1 5\nENDATA")
    assert (lp.matrix.sum(), lp.row_upper[0]) == (11, 5)


def test_a_large_lp_file_is_mended_whole(read):
    text = "max\n x\nst\n x ≤ 1\n" + rows("\\ {}\n", 20_000) + " x ≤ 2\nend"
    assert read(text).row_upper.tolist() == [1, 2]


def test_a_long_list_gets_one_remark_not_one_for_each_comma(read):
    text = f"max\n x0\nst\n x0 <= 1\ngeneral\n {rows('x{},', 100)}y\nend\n"
    mended = mending.Mended(text, generated=False)
    assert len(mended.guesses + mended.changes) == 1
    with pytest.warns(GlpkWarning):
        assert read(text).integrality.sum() == 101
