"""Graph invariants as implied constraints, solved in SWI-Prolog."""
