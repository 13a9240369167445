"""What makes the package's fitted tables and every accuracy figure. The package never imports it."""

import os

# The folds run in parallel processes, where BLAS's own threads would only fight for the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
