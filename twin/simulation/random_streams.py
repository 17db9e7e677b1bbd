"""Common random numbers: each depends only on the seed and on what it is used for.

A part's third life in run 7 is the same however the runs are divided among workers, and in every
scenario that shares the seed.
"""

from hashlib import blake2b


def uniform(*purpose: object) -> float:
    """Return a uniform random number strictly between 0 and 1, by hashing the arguments."""
    digest = blake2b(repr(purpose).encode(), digest_size=6).digest()
    return (int.from_bytes(digest) + 0.5) / 2**48
