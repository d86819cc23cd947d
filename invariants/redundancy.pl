% redundant(Id, Others): every tuple of natural numbers that satisfies the formulas of Others
% satisfies the formula of Id. The default selection leaves Id out where all of Others apply.

redundant('P51.1', ['P51.2']).
