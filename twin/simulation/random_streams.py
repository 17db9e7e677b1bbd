"""Random numbers that depend only on what they are for.

A part's third life in run 7 is the same however the runs are divided, and in every scenario that
shares the seed.
"""

from hashlib import blake2b


def uniform(*purpose: object) -> float:
    """Strictly between 0 and 1."""
    digest = blake2b(repr(purpose).encode(), digest_size=6).digest()
    return (int.from_bytes(digest) + 0.5) / 2**48
