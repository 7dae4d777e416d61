"""A worker that is forked after the library was used must fail at once, and say what to do."""

import multiprocessing

from numpy.testing import assert_allclose, assert_raises_regex

import fastenvelope

STRIP = {"type": "strip-clay", "width": 2, "soil": {"su0": 3}}


def sliding(envelope=None):
    return (envelope or fastenvelope.Envelope(STRIP)).factors([0, 1, 0])[0]


def in_worker(method, *arguments):
    with multiprocessing.get_context(method).Pool(1) as pool:
        return pool.apply_async(sliding, arguments).get(timeout=300)


if __name__ == "__main__":
    assert_allclose(in_worker("fork"), 6, 1e-9)
    strip = fastenvelope.Envelope(STRIP)
    assert_raises_regex(fastenvelope.FastEnvelopeError, "spawn", in_worker, "fork")
    assert_raises_regex(fastenvelope.FastEnvelopeError, "spawn", in_worker, "fork", strip)
    assert_allclose([in_worker("spawn", strip), sliding(strip)], 6, 1e-9)
    print("ok")
