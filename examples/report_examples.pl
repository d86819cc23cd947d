% Examples 1 to 4 of the SICS report T2005:07.
%
%     swipl -p library=prolog examples/report_examples.pl

:- use_module(library(graph_invariants)).
:- initialization(main, main).

main :-
    Sequence = [0, 0, 1, 3, 0, 2, 2, 2, 3],
    show(nvalue(_, Sequence)),
    balanced,
    show(group(_, _, _, _, _, _, Sequence, [1, 2, 3])),
    show(change_continuity(_, _, _, _, _, _, _, _, Sequence, #\=)).

show(Goal) :-
    call(Goal),
    format("~W~n", [Goal, [spacing(next_argument)]]).

% Ten tasks, and each worker in use gets three or four: that takes three workers.
balanced :-
    length(Workers, 10),
    Workers ins 1..10,
    balanced_assignment(InUse, 3, 4, Workers),
    format("Before any search, the workers in use number ~w.~n", [InUse]),
    once(search([], Workers)),
    show(balanced_assignment(InUse, 3, 4, Workers)).
