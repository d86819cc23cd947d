:- module(gi_loader,
          [ prolog_identity/2,
            load_listed/2
          ]).

/** <module> Loading the bridge and its services

Python loads this file from source before anything else, so it is short and
imports nothing. Both predicates take a string and give one.
*/

%!  prolog_identity(+Ignored, -Identity:string) is det.
%
%   True if Identity has this system's version, architecture and home folder,
%   a line each. Compiled files are good for one identity only.

prolog_identity(_, Identity) :-
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    current_prolog_flag(arch, Architecture),
    current_prolog_flag(home, Home),
    format(string(Identity), '~w.~w.~w~n~w~n~w', [Major, Minor, Patch, Architecture, Home]).

%!  load_listed(+Text, -Problem:string) is det.
%
%   Text spells a list of `[Source, File]`. Load each File, which is Source or
%   its compiled form, unless the host or we have loaded Source already. Problem
%   is empty, or the message of the error that stopped this.

load_listed(Text, Problem) :-
    term_string(Pairs, Text, [module(gi_loader)]),
    catch(load_cleanly(Pairs, Problem),
          error(Formal, Context),
          message_to_string(error(Formal, Context), Problem)).

%   load_files/2 prints a syntax error or a clash of modules, and carries on.

load_cleanly(Pairs, Problem) :-
    statistics(errors, Before),
    load_pairs(Pairs),
    (   statistics(errors, Before)
    ->  Problem = ""
    ;   Problem = "see the errors above"
    ).

load_pairs([]).
load_pairs([[Source, File]|Pairs]) :-
    (   source_file_property(Source, module(_))
    ->  true
    ;   load_files(File, [imports([])])
    ),
    load_pairs(Pairs).
