"""The kernels for large instances, on numpy columns.

Everything here works on many instances at once. An expression is evaluated on all the rows of
a frame; a call of another constraint, a `for_each` and a `for_all` are then one graph whose
vertices each have an owner, and whose parameters have a value per owner.
"""
