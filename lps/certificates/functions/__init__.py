"""The checker's own evaluators of set functions, written from their definitions.

Every `Function` that is returned is non-negative and submodular: by its type, or because its axioms
were checked here. The rules for bounds rely on that, and on `is_matroid` and `is_polymatroid`.
"""

from lps.certificates.functions.function import Function
from lps.certificates.functions.reader import read_function, read_matroid

__all__ = ["Function", "read_function", "read_matroid"]
