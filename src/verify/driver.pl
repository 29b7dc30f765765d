% Carries out a file of steps, and writes a line of answer for each plan. Loading apart, it is ISO
% Prolog, and it calls nothing that the program under test could have redefined.

:- dynamic(pw_verify_tray/2).

pw_verify(Questions, Answers) :-
    open(Questions, read, In),
    open(Answers, write, Out),
    repeat,
    read(In, Step),
    (   Step == end_of_file
    ->  true
    ;   catch(pw_verify_step(Step, Answer), Error, pw_verify_raised(Error, Answer))
    ->  pw_verify_write(Answer, Out),
        Answer = [raised|_]
    ;   pw_verify_write([failed], Out)
    ),
    !,
    close(In),
    close(Out).

% pw_verify_step(+Step, -Answer)
pw_verify_step(load(Copy, File), [loaded]) :-
    pw_verify_load(Copy, File),
    flush_output(user_error),
    nl(user_output),
    write(user_output, pw_verify_loaded),
    nl(user_output),
    flush_output(user_output).
pw_verify_step(needs(Name, Arity), []) :-
    (   current_predicate(Name/Arity)
    ->  true
    ;   throw(pw_verify_missing(Name/Arity))
    ).
pw_verify_step(lend(File, Unless), []) :-
    (   catch(Unless, _, fail)
    ->  true
    ;   pw_verify_load(File, File)
    ).
pw_verify_step(tray(Number, Tray), []) :-
    assertz(pw_verify_tray(Number, Tray)).
pw_verify_step(fate(Entry, Numbers), [Times]) :-
    pw_verify_trays(Numbers, Trays),
    (   call(Entry, Trays)
    ->  Times = 1
    ;   Times = 0
    ).
pw_verify_step(rules(Entry, Numbers), [Times|Ids]) :-
    pw_verify_trays(Numbers, Trays),
    findall(x, call(Entry, Trays), Solutions),
    (   Solutions == []
    ->  Times = 0
    ;   Solutions == [x]
    ->  Times = 1
    ;   Times = many
    ),
    findall(Id, rule_matches(Id, Trays), Ids).
pw_verify_step(scored(Entry, Numbers, Expected), [Times|Words]) :-
    pw_verify_step(rules(Entry, Numbers), [Times|Ids]),
    pw_verify_trays(Numbers, Trays),
    (   findall(Score, plan_score(Trays, Score), [Only]),
        abs(Only - Expected) =< 1.0e-15 * abs(Expected)
    ->  Words = Ids
    ;   Words = [pw__other_score|Ids]
    ).

% pw_verify_load(+Copy, +File): SWI-Prolog is told where the text is from, to find what it includes.
pw_verify_load(Copy, File) :-
    (   catch(current_prolog_flag(dialect, swi), _, fail)
    ->  open(Copy, read, In),
        set_stream(In, file_name(File)),
        load_files(File, [stream(In)]),
        close(In)
    ;   consult(Copy)
    ).

pw_verify_trays([], []).
pw_verify_trays([Number|Numbers], [Tray|Trays]) :-
    pw_verify_tray(Number, Tray),
    pw_verify_trays(Numbers, Trays).

% pw_verify_known(?Field): failing would hide that the program speaks another language.
pw_verify_known(Field) :-
    (   \+ pw_field(Field, _, _)
    ->  throw(pw_verify_field(Field))
    ;   true
    ).

pw_verify_raised(Error, [raised, Cause]) :-
    (   Error = error(Cause, _)
    ->  true
    ;   Cause = Error
    ).

pw_verify_write([], _).
pw_verify_write([Word|Words], Out) :-
    writeq(Out, Word),
    (   Words == []
    ->  nl(Out),
        flush_output(Out)
    ;   put_char(Out, ' '),
        pw_verify_write(Words, Out)
    ).
