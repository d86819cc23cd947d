"""Checking invariants against the graphs of their classes."""

from pybridge.database import Graph
from pybridge.verification.populations import Population, population

__all__ = ["Graph", "Population", "population"]
