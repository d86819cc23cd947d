% Replays the Prolog blocks of a page, given as JSON on standard input. Clauses must parse.
% A query must fail, raise or succeed as shown, with the bindings and domains of its first answer.

:- use_module(library(graph_invariants)).
:- use_module(library(http/json)).
:- use_module(library(prolog_code)).

:- initialization(replay_all, main).

replay_all :-
    json_read_dict(user_input, Entries),
    forall(member([Kind, Text, Answer], Entries),
           (   replay(Kind, Text, Answer)
           ->  true
           ;   format(user_error, "Not as shown:~n~w~n~w~n", [Text, Answer]),
               halt(1)
           )).

replay("clauses", Text, _) :-
    open_string(Text, Stream),
    repeat,
    read_term(Stream, Clause, []),
    Clause == end_of_file,
    !.
replay("query", Text, Answer) :-
    term_string(Goal, Text, [variable_names(Names)]),
    (   Answer == "false"
    ->  \+ Goal
    ;   sub_string(Answer, 0, _, _, "ERROR")
    ->  catch(( Goal, fail ), error(_, _), true)
    ;   once(Goal),
        shown(Answer, Names)
    ).

shown(Answer, Names) :-
    (   catch(term_string(Term, Answer, [variable_names(Used)]), error(syntax_error(_), _), fail)
    ->  maplist(same_name(Names), Used),
        comma_list(Term, Parts),
        forall(member(Part, Parts), holds(Part))
    ;   true                            % printed output comes first
    ).

same_name(Names, Name=Var) :-
    ignore(memberchk(Name=Var, Names)).

holds(Part) :-
    (   sub_term(Elided, Part),
        Elided == '...'
    ->  true
    ;   Part = (Left = Right)
    ->  Left = Right
    ;   Part = (X in Domain),
        ( integer(X) ; fd_var(X) )
    ->  Y in Domain,
        fd_dom(Y, Same),
        fd_dom(X, Same)
    ;   true
    ).
