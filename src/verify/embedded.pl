% Runs the driver in a thread of the SWI-Prolog that is built in, in a module that goes with it.

:- use_module(library(modules)).
:- use_module(library(prolog_wrap)).

% The process is not Prolog's to end, and its signals are not Prolog's to handle.
:- wrap_predicate(system:halt(_), planwright, _, abort).
:- forall(member(Signal, [int, term, hup, quit]), catch(on_signal(Signal, _, default), _, true)).

% In an ASCII locale it cannot name every file.
:- (   current_prolog_flag(encoding, utf8)
   ->  true
   ;   catch(setlocale(ctype, _, 'C.UTF-8'), _, true),
       set_prolog_flag(encoding, utf8)
   ).

pw_start(Thread, Driver, Questions, Answers, Log) :-
    Run = with_mutex(planwright, pw_run(Driver, Questions, Answers, Log)),
    thread_create(Run, _, [alias(Thread), stack_limit(268435456)]).

pw_is_running(Thread) :-
    thread_property(Thread, status(running)).

pw_stop(Thread) :-
    catch(thread_signal(Thread, abort), _, true),
    thread_detach(Thread).

pw_run(Driver, Questions, Answers, Log) :-
    open(Log, append, Out, [buffer(line)]),
    open_string("", In),
    set_stream(In, alias(user_input)),
    set_stream(Out, alias(user_output)),
    set_stream(Out, alias(user_error)),
    set_input(In),
    set_output(Out),
    thread_at_exit(pw_close([Log, Questions, Answers])),
    in_temporary_module(Module, true, pw_run_in(Module, Driver, Questions, Answers)).

pw_run_in(Module, Driver, Questions, Answers) :-
    load_files(Module:Driver, []),
    Module:pw_verify(Questions, Answers).

pw_close(Files) :-
    forall(( member(File, Files), stream_property(Stream, file_name(File)) ),
           close(Stream, [force(true)])).
