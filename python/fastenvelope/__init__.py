"""FastEnvelope's C library over NumPy arrays. Loads are rows of V, H and M."""

from ._library import FastEnvelopeError, backend, version
from ._envelope import KINDS, STATUSES, Envelope

__all__ = ["KINDS", "STATUSES", "Envelope", "FastEnvelopeError", "backend", "version"]
