"""A sequence of vectors, with a comparison for each component."""

from graphmodel import atom, collection, dvar, same_size, size

VECTOR = collection("VECTOR", var=dvar)
VECTORS = collection("VECTORS", vec=VECTOR)
CTRS = collection("CTRS", ctr=atom)

ONE_COMPARISON_EACH = [size(VECTOR) >= 1, same_size(VECTORS.vec), size(CTRS) == size(VECTOR)]
