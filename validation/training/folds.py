"""The folds of every cross-validation here."""

import hashlib

SEED = 1618
FOLDS = 10


def fold_of(skeleton: str) -> int:
    """Return the fold of an InChIKey skeleton, so that stereoisomers and isotopes share one."""
    return int(hashlib.sha256(f"{SEED}:{skeleton}".encode()).hexdigest(), 16) % FOLDS
