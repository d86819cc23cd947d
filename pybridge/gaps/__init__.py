"""Parameter values that the invariants admit although no graph has them."""

from pybridge.gaps.search import BASIC, Gaps, find_gaps, parameter_sets

__all__ = ["BASIC", "Gaps", "find_gaps", "parameter_sets"]
