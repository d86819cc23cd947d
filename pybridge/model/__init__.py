"""Models: variables and constraints built with operators, solved in one call to Prolog."""
