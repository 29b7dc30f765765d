% Prints what an export says of each list of trays in plans.txt, for the tests to compare.
% Names go out as character codes, so that no quoting or encoding stands in between.

report :-
    plan_rule(Id, Kind, Name),
    atom_codes(Name, Codes),
    write('@rule '), write(Id), write(' '), write(Kind), write(' '), write(Codes), nl,
    fail.
% The plans are read, because GNU Prolog cannot compile a fact that holds 64 trays.
report :-
    open('plans.txt', read, Plans),
    repeat,
    read(Plans, Trays),
    (   Trays == end_of_file
    ->  !
    ;   findall(pruned, prune_plan(Trays), Pruned),
        findall(Id, rule_matches(Id, Trays), Ids),
        write('@plan '), write(Pruned), write(' '), write(Ids),
        (   catch(plan_score(Trays, Score), error(existence_error(_, _), _), fail)
        ->  write(' '), write(Score)
        ;   true
        ),
        nl,
        fail
    ).
