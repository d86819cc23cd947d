/*  Load every Prolog file of the pack and run check/0. Any warning gives a non-zero status:

        swipl --on-warning=status --on-error=status scripts/check.pl
*/

:- use_module(library(check), [check/0]).
:- use_module(library(filesex), [directory_member/3]).

:- initialization(main, main).

main :-
    forall(( pack_file(File), is_module_file(File) ), use_module(File, [])),
    forall(( pack_file(File), \+ is_module_file(File) ), must_be_included(File)),
    % Prolog 9.2 declares read_term/3's options wrongly, and so reports valid ones.
    retractall(check:checker(check_predicate_options, _)),
    check.

pack_file(File) :-
    source_file(main, Script),
    absolute_file_name('../prolog', Pack, [relative_to(Script), file_type(directory)]),
    directory_member(Pack, File, [recursive(true), extensions([pl])]).

is_module_file(File) :-
    read_file_to_string(File, Text, [encoding(utf8)]),
    sub_string(Text, _, _, _, ":- module("),
    !.

must_be_included(File) :-
    (   source_file_property(File, included_in(_, _))
    ->  true
    ;   print_message(warning, format('~w is neither a module nor included in one', [File]))
    ).
