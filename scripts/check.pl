/*  Load every Prolog file of the pack and run check/0. Any warning gives a non-zero status:

        swipl --on-warning=status --on-error=status scripts/check.pl
*/

:- use_module(library(check), [check/0]).
:- use_module(library(filesex), [directory_member/3]).

:- initialization(main, main).

main :-
    source_file(main, Script),
    absolute_file_name('../prolog', Pack, [relative_to(Script), file_type(directory)]),
    forall(directory_member(Pack, File, [recursive(true), extensions([pl])]),
           load_files(File, [if(not_loaded), imports([])])),
    check.
