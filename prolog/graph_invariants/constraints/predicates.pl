:- module(gi_predicates, []).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../catalog/catalog', [library_constraint/2]).
:- use_module(constraint, [graph_constraint/3]).

/** <module> A predicate for each constraint of the library

A constraint with N arguments is exported as Name/N, and as Name/N+1 with the
options of graph_constraint/3 last:

```
?- length(Days, 5), Days ins 0..1, group(1, 4, 4, _, _, _, Days, [1]).
Days = [_, 1, 1, 1, _], ...

?- nvalue(N, [3, 1, 3], [invariants(false)]).
N = 2.
```
*/

% Predicates of the standard libraries, which an import would hide.
taken(permutation/2).

definition(Term) :-
    library_constraint(Name, description(Declared, _, _)),
    length(Declared, Count),
    length(Arguments, Count),
    member(Extra-Options, [[]-[], [Options]-Options]),
    append(Arguments, Extra, All),
    Head =.. [Name|All],
    functor(Head, Name, Arity),
    \+ taken(Name/Arity),
    member(Term, [(Head :- graph_constraint(Name, Arguments, Options)), (:- export(Name/Arity))]).

term_expansion(library_predicates, Terms) :-
    findall(Term, definition(Term), Terms).

library_predicates.
