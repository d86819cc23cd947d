/*  PlDoc must be collecting before the pack loads, so this suite stands alone. */

:- use_module(library(plunit)).
:- use_module(library(pldoc)).
:- use_module(library(pldoc/doc_process), [doc_comment/4]).
:- doc_collect(true).
:- use_module('../../prolog/graph_invariants').

undocumented(Name/Arity) :-
    module_property(graph_invariants, exports(Exports)),
    member(Name/Arity, Exports),
    functor(Head, Name, Arity),
    predicate_property(graph_invariants:Head, imported_from(Module)),
    Module \== clpfd,
    \+ doc_comment(Module:Name/Arity, _, _, _).

:- begin_tests(pldoc).

test(every_export_has_a_comment, Missing == []) :-
    findall(Export, undocumented(Export), Missing).

test(a_constraint_states_its_purpose) :-
    once(doc_comment(_:nvalue/2, _, _, Comment)),
    once(sub_string(Comment, _, _, _, "nvalue(?NVAL,+VARIABLES)")),
    once(sub_string(Comment, _, _, _, "distinct values")).

:- end_tests(pldoc).
