% pw_member(?Item, +Items): on backtracking, the items.
pw_member(Item, [Item|_]).
pw_member(Item, [_|Items]) :-
    pw_member(Item, Items).

% pw_append(?Front, ?Back, +Items): on backtracking, the ways to cut the items in two.
pw_append([], Items, Items).
pw_append([Item|Front], Back, [Item|Items]) :-
    pw_append(Front, Back, Items).

% pw_length(+Items, -Count): how many items there are.
pw_length([], 0).
pw_length([_|Items], Count) :-
    pw_length(Items, Others),
    Count is Others + 1.

% pw_count(+Trays, +Test, -Count): how many of the trays pass Test.
pw_count([], _, 0).
pw_count([Tray|Trays], Test, Count) :-
    pw_count(Trays, Test, Others),
    (   call(Test, Tray)
    ->  Count is Others + 1
    ;   Count = Others
    ).

% pw_split(+Trays, -Before, -Tray, -After): on backtracking, each tray with those on either side
% of it, nearest first.
pw_split(Trays, Before, Tray, After) :-
    pw_split(Trays, [], Before, Tray, After).
pw_split([Tray|After], Before, Before, Tray, After).
pw_split([Next|Trays], Passed, Before, Tray, After) :-
    pw_split(Trays, [Next|Passed], Before, Tray, After).

% pw_distance(+Before, +Source, +After, +Target, +Separator, -Distance): on backtracking, for each
% tray that passes Target, how many trays between it and Source pass Separator.
pw_distance(Before, Source, After, Target, Separator, Distance) :-
    (   call(Target, Source),
        Distance = 0
    ;   pw_ahead(Before, Target, Separator, 0, Distance)
    ;   pw_ahead(After, Target, Separator, 0, Distance)
    ).

% pw_ahead(+Trays, +Target, +Separator, +Passed, -Distance): the same in one direction.
pw_ahead([Tray|Trays], Target, Separator, Passed, Distance) :-
    (   call(Target, Tray),
        Distance = Passed
    ;   call(Separator, Tray)
    ->  More is Passed + 1,
        pw_ahead(Trays, Target, Separator, More, Distance)
    ;   pw_ahead(Trays, Target, Separator, Passed, Distance)
    ).

% pw_plan(+Trays, -Plan): the trays, their number, and an open list of what is known of them.
% Rules that start from a Plan work out the sorted runs of each block, and then test them. A run
% From-To is the trays between those boundaries, where boundary 0 is before the first tray.
pw_plan(Trays, plan(Trays, Size, _Known)) :-
    pw_length(Trays, Size).

% pw_recall(+Name, +Plan, -Result): calls Name(Plan, Result) at most once for a plan.
pw_recall(Name, Plan, Result) :-
    Plan = plan(_, _, Known),
    pw_entry(Known, Name, Result),
    (   var(Result)
    ->  call(Name, Plan, Result)
    ;   true
    ).

% pw_entry(?Pairs, +Key, -Value): finds Key, or adds it where Pairs is an open list.
pw_entry([Pair|Pairs], Key, Value) :-
    (   Pair = Key-Found
    ->  Value = Found
    ;   pw_entry(Pairs, Key, Value)
    ).

% pw_singles(+Test, +Plan, -Runs): each single tray that passes Test.
pw_singles(Test, plan(Trays, _, _), Runs) :-
    findall(Run, pw_passing(Trays, 0, Test, Run), Runs).

% pw_passing(+Trays, +From, +Test, -Run): on backtracking, the trays that pass Test.
pw_passing([Tray|Trays], From, Test, Run) :-
    To is From + 1,
    (   \+ \+ call(Test, Tray),
        Run = From-To
    ;   pw_passing(Trays, To, Test, Run)
    ).

% pw_beginning(-Runs): the empty run before the first tray.
pw_beginning([0-0]).

% pw_end(+Plan, -Runs): the empty run after the last tray.
pw_end(plan(_, Size, _), [Size-Size]).

% pw_neighbours(+Parts, -Runs): a run of each part, one directly after another.
pw_neighbours([First|Parts], Runs) :-
    pw_keep(Found, pw_extend(Parts, First, Found), Runs).

% pw_extend(+Parts, +Runs0, -Runs): Runs0, followed by a run of each part.
pw_extend([], Runs, Runs).
pw_extend([Part|Parts], Runs0, Runs) :-
    pw_keep(Found, pw_join(Runs0, Part, Found), Runs1),
    pw_extend(Parts, Runs1, Runs).

% pw_join(+Firsts, +Seconds, -Runs): one of Firsts, directly followed by one of Seconds.
pw_join(Firsts, Seconds, Runs) :-
    pw_by_start(Seconds, Groups),
    pw_set(From-To, pw_joined(Firsts, Groups, From, To), Runs).

% pw_joined(+Firsts, +Groups, -From, -To): on backtracking, the joined runs.
pw_joined(Firsts, Groups, From, To) :-
    pw_member(From-Middle, Firsts),
    pw_entry(Groups, Middle, Ends),
    pw_member(To, Ends).

% pw_by_start(+Runs, -Groups): pairs of a start and the ends of the runs from it.
pw_by_start([], []).
pw_by_start([From-To|Runs], Groups) :-
    pw_by_start(Runs, Groups0),
    (   Groups0 = [From-Ends|Later]
    ->  Groups = [From-[To|Ends]|Later]
    ;   Groups = [From-[To]|Groups0]
    ).

% pw_any(+Parts, -Runs): the runs of any part.
pw_any(Parts, Runs) :-
    pw_set(Run, ( pw_member(Part, Parts), pw_member(Run, Part) ), Runs).

% pw_all(+Parts, -Runs): the runs that every part has.
pw_all([First|Parts], Runs) :-
    (   Parts == []
    ->  Runs = First
    ;   pw_all(Parts, Rest),
        pw_common(First, Rest, Runs)
    ).

% pw_common(+Runs1, +Runs2, -Runs): the runs that both sorted lists have.
pw_common(Runs1, Runs2, Runs) :-
    (   Runs1 = [Run1|Rest1],
        Runs2 = [Run2|Rest2]
    ->  (   Run1 == Run2
        ->  Runs = [Run1|Rest],
            pw_common(Rest1, Rest2, Rest)
        ;   Run1 @< Run2
        ->  pw_common(Rest1, Runs2, Runs)
        ;   pw_common(Runs1, Rest2, Runs)
        )
    ;   Runs = []
    ).

% pw_not(+Part, +Plan, -Runs): each single tray that Part does not mark.
pw_not(Part, plan(_, Size, _), Runs) :-
    pw_marks(Part, Marks),
    findall(From-To, ( pw_inside(0-Size, From), \+ pw_member(From, Marks), To is From + 1 ), Runs).

% pw_stretches(+Test, +Part, +Plan, -Runs): the runs in which the number of trays that Part marks
% passes Test.
pw_stretches(Test, Part, plan(_, Size, _), Runs) :-
    pw_totals(Part, Size, Totals),
    findall(Run, pw_counted(Test, Totals, Size, Run), Runs).

% pw_counted(+Test, +Totals, +Size, -Run): on backtracking, the runs whose count passes Test.
pw_counted(Test, Totals, Size, From-To) :-
    Past is Size + 1,
    pw_inside(0-Past, From),
    pw_inside(From-Past, To),
    pw_amount(Totals, From, To, X),
    \+ \+ call(Test, X).

% pw_good_sources(+Sources, +To, +Between, +Plan, -Good): the non-empty Sources whose distance to
% some, or to every, target passes the test. Distance is counted in trays that Separator marks.
pw_good_sources(Sources, to(Quantifier, Targets), between(Test, Separator), plan(_, Size, _), Good) :-
    pw_totals(Separator, Size, Totals),
    pw_set(Start, pw_nonempty(Targets, Start-_), Starts),
    pw_set(End, pw_nonempty(Targets, _-End), Ends),
    pw_marks(Targets, Marks),
    Places = targets(Starts, Ends, Marks),
    findall(Run, ( pw_nonempty(Sources, Run), pw_good(Quantifier, Run, Places, Totals, Test) ), Good).

% pw_good(+Quantifier, +Source, +Targets, +Totals, +Test): the source is good.
pw_good(some, Source, Targets, Totals, Test) :-
    \+ \+ ( pw_run_distance(Source, Targets, Totals, X), call(Test, X) ).
pw_good(every, Source, Targets, Totals, Test) :-
    \+ ( pw_run_distance(Source, Targets, Totals, X), \+ call(Test, X) ).

% pw_run_distance(+Source, +Targets, +Totals, -X): on backtracking, the distances to the targets
% after the source, before it, and overlapping it.
pw_run_distance(_-To, targets(Starts, _, _), Totals, X) :-
    pw_member(Start, Starts),
    Start >= To,
    pw_amount(Totals, To, Start, X).
pw_run_distance(From-_, targets(_, Ends, _), Totals, X) :-
    pw_member(End, Ends),
    End =< From,
    pw_amount(Totals, End, From, X).
pw_run_distance(From-To, targets(_, _, Marks), _, 0) :-
    \+ \+ ( pw_member(Mark, Marks), Mark >= From, Mark < To ).

% pw_all_or_none(+Sources, +Good, -Runs): the good sources if all are good, and otherwise none.
pw_all_or_none(Sources, Good, Runs) :-
    (   pw_all_good(Sources, Good)
    ->  Runs = Good
    ;   Runs = []
    ).

% pw_all_good(+Sources, +Good): every non-empty source is good.
pw_all_good(Sources, Good) :-
    \+ \+ findall(Run, pw_nonempty(Sources, Run), Good).

% pw_covers(+Runs): some run covers a tray.
pw_covers(Runs) :-
    \+ \+ pw_nonempty(Runs, _).

% pw_nonempty(+Runs, -Run): on backtracking, the runs that cover a tray.
pw_nonempty(Runs, From-To) :-
    pw_member(From-To, Runs),
    From < To.

% pw_marked(+Runs, -Count): how many trays the runs cover.
pw_marked(Runs, Count) :-
    pw_marks(Runs, Marks),
    pw_length(Marks, Count).

% pw_marks(+Runs, -Marks): the trays that the runs cover, numbered from 0.
pw_marks(Runs, Marks) :-
    pw_set(Mark, ( pw_member(Run, Runs), pw_inside(Run, Mark) ), Marks).

% pw_totals(+Runs, +Size, -Totals): argument N + 1 is how many of the first N trays are marked.
pw_totals(Runs, Size, Totals) :-
    pw_marks(Runs, Marks),
    pw_running(0, Size, Marks, 0, Counts),
    Totals =.. [totals|Counts].

% pw_running(+At, +Size, +Marks, +Count, -Counts): the running count at each boundary from At on.
pw_running(At, Size, Marks, Count, [Count|Counts]) :-
    Next is At + 1,
    (   At =:= Size
    ->  Counts = []
    ;   Marks = [At|Later]
    ->  More is Count + 1,
        pw_running(Next, Size, Later, More, Counts)
    ;   pw_running(Next, Size, Marks, Count, Counts)
    ).

% pw_amount(+Totals, +From, +To, -X): how many trays of the run From-To are marked.
pw_amount(Totals, From, To, X) :-
    First is From + 1,
    Last is To + 1,
    arg(First, Totals, Before),
    arg(Last, Totals, After),
    X is After - Before.

% pw_inside(+Run, -N): on backtracking, the numbers from its start up to, but without, its end.
pw_inside(From-To, N) :-
    From < To,
    (   N = From
    ;   Next is From + 1,
        pw_inside(Next-To, N)
    ).

% pw_row(+Which, +Rooms, -Row): on backtracking, the rows that Which picks. A storey has one along
% each of its sides, and one beside each room that has one of some labels.
pw_row(Which, All, Row) :-
    pw_storey(All, Rooms),
    (   atom(Which)
    ->  pw_ends(Which, Start, _),
        findall(Place-Room, pw_outermost(Which, Start, Rooms, Place, Room), Pairs),
        keysort(Pairs, Sorted),
        findall(Room, pw_member(_-Room, Sorted), Row)
    ;   Which =.. [Relation|Labels],
        pw_member(Anchor, Rooms),
        fetch(Anchor, label, Label),
        pw_member(Label, Labels),
        findall(Room, ( pw_member(Room, Rooms), pw_stands(Relation, Room, Anchor) ), Row)
    ).

% pw_storey(+All, -Rooms): on backtracking, the rooms of each storey. Rooms that state none share one.
pw_storey(All, Rooms) :-
    pw_set(Storey, ( pw_member(Room, All), fetch(Room, storey, Storey) ), Storeys),
    (   Storeys == []
    ->  Rooms = All
    ;   pw_member(Storey, Storeys),
        findall(Room, ( pw_member(Room, All), fetch(Room, storey, Storey) ), Rooms)
    ).

% pw_outermost(+Side, +Start, +Rooms, -Place, -Room): on backtracking, the rooms that no other
% hides from that side, each with the place of its edge at the Start of the row.
pw_outermost(Side, Start, Rooms, Place, Room) :-
    pw_member(Room, Rooms),
    \+ ( pw_member(Other, Rooms), pw_hides(Side, Other, Room) ),
    fetch(Room, Start, Edge),
    Place is float(Edge).

% pw_stands(+Relation, +Room, +Anchor): the room stands so to the anchor.
pw_stands(left_of, Room, Anchor) :-
    pw_beyond(left, Room, Anchor).
pw_stands(right_of, Room, Anchor) :-
    pw_beyond(right, Room, Anchor).
pw_stands(behind, Room, Anchor) :-
    pw_hides(back, Room, Anchor).

% pw_hides(+Side, +Room, +Other): seen from that side, the room covers some of the other.
pw_hides(Side, Room, Other) :-
    pw_beyond(Side, Room, Other),
    pw_ends(Side, Start, End),
    \+ pw_beyond(Start, Room, Other),
    \+ pw_beyond(End, Room, Other).

% pw_ends(+Side, -Start, -End): where a row along that side starts and ends.
pw_ends(front, left, right).
pw_ends(back, left, right).
pw_ends(left, front, back).
pw_ends(right, front, back).

% pw_beyond(+Side, +Room, +Other): all of the room lies further to that side than all of the other.
pw_beyond(left, Room, Other) :-
    pw_beyond(right, Other, Room).
pw_beyond(front, Room, Other) :-
    pw_beyond(back, Other, Room).
pw_beyond(right, Room, Other) :-
    fetch(Room, left, Near),
    fetch(Other, right, Wall),
    Near >= Wall.
pw_beyond(back, Room, Other) :-
    fetch(Room, front, Near),
    fetch(Other, back, Wall),
    Near >= Wall.

% pw_along(+Which, +Name, +Plan, -Found): pairs of each row that Which picks, and what Name gives
% on it. The plan of a row knows the whole one, where this is kept, so it is worked out once.
pw_along(Which, Name, Plan, Found) :-
    (   Plan = plan(_, _, Own),
        nonvar(Own),
        Own = [whole-Whole|_]
    ->  true
    ;   Whole = Plan
    ),
    Whole = plan(Rooms, _, Known),
    pw_entry(Known, along(Which, Name), Found),
    (   var(Found)
    ->  findall(Row, pw_row(Which, Rooms, Row), Rows),
        pw_on_rows(Rows, Name, Whole, Found)
    ;   true
    ).

% pw_on_rows(+Rows, +Name, +Whole, -Found): pairs of each row and what Name gives on it.
pw_on_rows([], _, _, []).
pw_on_rows([Row|Rows], Name, Whole, [Row-Result|Found]) :-
    pw_length(Row, Size),
    call(Name, plan(Row, Size, [whole-Whole|_]), Result),
    pw_on_rows(Rows, Name, Whole, Found).

% pw_holds_along(+Found): a block holds on one of the rows.
pw_holds_along(Found) :-
    \+ \+ pw_member(_-true, Found).

% pw_marked_along(+Found, +Plan, -Runs): each single room of the plan that a run on one of the rows covers.
pw_marked_along(Found, plan(Rooms, _, _), Runs) :-
    findall(Run, pw_passing(Rooms, 0, pw_is_covered(Found), Run), Runs).

% pw_is_covered(+Found, +Room): a run on one of the rows covers the room.
pw_is_covered(Found, Room) :-
    pw_member(Row-Runs, Found),
    pw_append(Before, [Room|_], Row),
    pw_length(Before, Place),
    pw_member(From-To, Runs),
    From =< Place,
    Place < To.

% pw_each(+Runs, -Singles): each single room that the runs cover.
pw_each(Runs, Singles) :-
    pw_marks(Runs, Marks),
    findall(From-To, ( pw_member(From, Marks), To is From + 1 ), Singles).

% pw_linked_sources(+Sources, +To, +Between, +Plan, -Good): the Sources from which the fewest steps to
% some, or to every, target pass the test. A step goes by a Link, and only passable rooms are crossed.
pw_linked_sources(Sources, to(Quantifier, Targets), between(Link, Test, Passable), plan(Rooms, _, _), Good) :-
    Row =.. [row|Rooms],
    pw_set(Number, pw_covered(Targets, Row, _, Number), Wanted),
    findall(Number-Next, ( pw_covered(Passable, Row, Room, Number), fetch(Room, Link, Next) ), Onward),
    findall(Run, ( pw_member(Run, Sources),
                   pw_covered([Run], Row, Source, Own),
                   fetch(Source, Link, First),
                   pw_steps(First, 1, Onward, [Own-0], Steps),
                   pw_arrives(Quantifier, Wanted, Steps, Test) ), Good).

% pw_covered(+Runs, +Row, -Room, -Number): on backtracking, the rooms that the runs cover.
pw_covered(Runs, Row, Room, Number) :-
    pw_marks(Runs, Marks),
    pw_member(Mark, Marks),
    Place is Mark + 1,
    arg(Place, Row, Room),
    fetch(Room, number, Number).

% pw_steps(+Numbers, +Count, +Onward, +Known, -Steps): pairs of each room that can be reached and
% the fewest steps to it. The rooms with these Numbers are reached in Count, unless they are Known.
pw_steps(Numbers, Count, Onward, Known, Steps) :-
    pw_set(Number-Count, ( pw_member(Number, Numbers), \+ pw_member(Number-_, Known) ), New),
    (   New == []
    ->  Steps = Known
    ;   pw_set(Later, ( pw_member(Number-_, New), pw_member(Number-Next, Onward), pw_member(Later, Next) ), Further),
        findall(Pair, ( pw_member(Pair, New) ; pw_member(Pair, Known) ), Both),
        More is Count + 1,
        pw_steps(Further, More, Onward, Both, Steps)
    ).

% pw_arrives(+Quantifier, +Targets, +Steps, +Test): the steps to some, or to every, target pass Test.
pw_arrives(some, Targets, Steps, Test) :-
    \+ \+ ( pw_member(Target, Targets), pw_member(Target-X, Steps), call(Test, X) ).
pw_arrives(every, Targets, Steps, Test) :-
    \+ ( pw_member(Target, Targets), \+ ( pw_member(Target-X, Steps), call(Test, X) ) ).

% pw_set(+Template, +Goal, -Set): the sorted, distinct solutions, of which there may be none.
pw_set(Template, Goal, Set) :-
    pw_keep(Sorted, ( findall(Template, Goal, Found), sort(Found, Sorted) ), Set).

% pw_keep(+Template, +Goal, -Result): the one solution of Goal. Backtracking frees the memory
% that it used, which matters in a system without garbage collection.
pw_keep(Template, Goal, Result) :-
    findall(Template, Goal, [Result]).

% pw_total(+Trays, +Measure, +Test, -X): the measure of the trays that pass Test, added up.
pw_total(Trays, Measure, Test, X) :-
    pw_sum(Trays, Measure, Test, Millionths),
    pw_figure(Millionths, X).

% pw_share(+Trays, +Measure, +Test, -Percent): how much of the measure is in trays that pass Test.
pw_share(Trays, Measure, Test, Percent) :-
    pw_share_of(Trays, Measure, Test, nonvar, Percent).

% pw_share_of(+Trays, +Measure, +Test, +Whole, -Percent): the same among the trays that pass Whole.
% It fails if those have none of the measure.
pw_share_of(Trays, Measure, Test, Whole, Percent) :-
    findall(Tray, ( pw_member(Tray, Trays), \+ \+ call(Whole, Tray) ), Among),
    pw_sum(Among, Measure, Test, Part),
    pw_sum(Among, Measure, nonvar, All),
    pw_percent(Part, All, Percent).

% pw_sum(+Trays, +Measure, +Test, -Millionths): adds whole numbers, since floats are not exact.
pw_sum([], _, _, 0).
pw_sum([Tray|Trays], Measure, Test, Millionths) :-
    pw_sum(Trays, Measure, Test, Others),
    (   call(Test, Tray)
    ->  once(call(Measure, Tray, Own)),
        Millionths is Others + Own
    ;   Millionths = Others
    ).

% pw_thousandths(+Number, -Thousandths): a number with up to three decimals, as a whole number.
pw_thousandths(Number, Thousandths) :-
    Thousandths is round(Number * 1000.0).

% pw_product(+A, +B, -Product): a system whose integers are bounded would overflow in silence.
pw_product(A, B, Product) :-
    (   current_prolog_flag(bounded, true),
        abs(1.0 * A * B) > 1.0e15
    ->  throw(error(evaluation_error(int_overflow), pw_product/3))
    ;   Product is A * B
    ).

% pw_figure(+Millionths, -X): the amount as a number to compare.
pw_figure(Millionths, X) :-
    Thousandths is Millionths // 1000,
    Rest is Millionths mod 1000,
    pw_comparable(Thousandths, Rest, X).

% pw_percent(+Part, +Whole, -X): the share as a number to compare, by long division.
pw_percent(Part, Whole, X) :-
    Whole > 0,
    pw_divide(5, Part, Whole, 0, Thousandths, Rest),
    pw_comparable(Thousandths, Rest, X).

% pw_divide(+Places, +Part, +Whole, +Quotient0, -Quotient, -Rest): so many more decimal places.
pw_divide(Places, Part, Whole, Quotient0, Quotient, Rest) :-
    (   Places =:= 0
    ->  Quotient = Quotient0,
        Rest = Part
    ;   Fewer is Places - 1,
        Quotient1 is Quotient0 * 10 + Part * 10 // Whole,
        Left is Part * 10 mod Whole,
        pw_divide(Fewer, Left, Whole, Quotient1, Quotient, Rest)
    ).

% pw_comparable(+Thousandths, +Rest, -X): one division rounds just as reading a number does, and
% a rest puts X half way to the next thousandth. So X compares exactly with any number of the rules.
pw_comparable(Thousandths, Rest, X) :-
    X is (2 * Thousandths + sign(Rest)) / 2000.0.

% pw_everything(+Plan, -Runs): the one run that covers every tray.
pw_everything(plan(_, Size, _), [0-Size]).

% pw_both(+Runs1, +Runs2, -Runs): each single tray that both mark.
pw_both(Runs1, Runs2, Runs) :-
    pw_marks(Runs1, Marks1),
    pw_marks(Runs2, Marks2),
    pw_common(Marks1, Marks2, Marks),
    findall(From-To, ( pw_member(From, Marks), To is From + 1 ), Runs).

% pw_sums(+Measure, +Runs, +Plan, -Sums): argument N + 1 is the measure of those of the first N
% trays that the runs cover, in millionths.
pw_sums(Measure, Runs, plan(Trays, _, _), Sums) :-
    pw_marks(Runs, Marks),
    pw_summing(Trays, 0, Marks, Measure, 0, Later),
    Sums =.. [sums, 0|Later].

% pw_summing(+Trays, +At, +Marks, +Measure, +Sum, -Sums): the running sum after each tray.
pw_summing([], _, _, _, _, []).
pw_summing([Tray|Trays], At, Marks, Measure, Sum0, [Sum|Sums]) :-
    (   Marks = [At|Later]
    ->  once(call(Measure, Tray, Own)),
        Sum is Sum0 + Own
    ;   Later = Marks,
        Sum = Sum0
    ),
    Next is At + 1,
    pw_summing(Trays, Next, Later, Measure, Sum, Sums).

% pw_last_sum(+Sums, -Millionths): the sum over the whole plan.
pw_last_sum(Sums, Millionths) :-
    functor(Sums, _, Last),
    arg(Last, Sums, Millionths).

% pw_gauge(+Gauge, +Run, -X): the total or the share in a run.
pw_gauge(total(Sums), From-To, X) :-
    pw_amount(Sums, From, To, Millionths),
    pw_figure(Millionths, X).
pw_gauge(share(Parts, Wholes), From-To, X) :-
    pw_amount(Parts, From, To, Part),
    pw_amount(Wholes, From, To, Whole),
    pw_percent(Part, Whole, X).

% pw_gauge_holds(+Test, +Gauge, +Plan): the total or the share in the whole plan passes Test.
pw_gauge_holds(Test, Gauge, plan(_, Size, _)) :-
    \+ \+ ( pw_gauge(Gauge, 0-Size, X), call(Test, X) ).

% pw_gauged(+Test, +Gauge, +Plan, -Runs): the runs whose total or share passes Test.
pw_gauged(Test, Gauge, plan(_, Size, _), Runs) :-
    Past is Size + 1,
    findall(From-To, ( pw_inside(0-Past, From), pw_inside(From-Past, To),
                       \+ \+ ( pw_gauge(Gauge, From-To, X), call(Test, X) ) ), Runs).

% pw_measured_sources(+Sources, +To, +Between, -Good): the non-empty Sources whose measured
% distance to some, or to every, target passes the test.
pw_measured_sources(Sources, to(Quantifier, Targets), between(Test, Sums), Good) :-
    pw_set(Start, pw_nonempty(Targets, Start-_), Starts),
    pw_set(End, pw_nonempty(Targets, _-End), Ends),
    pw_marks(Targets, Marks),
    Places = targets(Starts, Ends, Marks),
    findall(Run, ( pw_nonempty(Sources, Run), pw_good(Quantifier, Run, Places, Sums, pw_passes(Test)) ), Good).

% pw_passes(+Test, +Millionths): the amount passes Test.
pw_passes(Test, Millionths) :-
    pw_figure(Millionths, X),
    call(Test, X).

% pw_score(+Gains, -Score): adds up pairs of a weight and an amount in millionths. The sum is exact,
% and becomes a float only if it is not whole.
pw_score(Gains, Score) :-
    pw_weigh(Gains, Thousandths0, Billionths),
    Thousandths is Thousandths0 + Billionths // 1000000,
    Rest is Billionths rem 1000000,
    (   Rest =:= 0,
        Thousandths rem 1000 =:= 0
    ->  Score is Thousandths // 1000
    ;   abs(Thousandths) < 1000000 * 1000
    ->  Score is (Thousandths * 1000000 + Rest) / 1.0e9
    ;   Score is Thousandths / 1000.0 + Rest / 1.0e9
    ).

% pw_weigh(+Gains, -Thousandths, -Billionths): the sum in two parts, each small enough for any system.
pw_weigh([], 0, 0).
pw_weigh([Weight-Millionths|Gains], Thousandths, Billionths) :-
    pw_weigh(Gains, Thousandths0, Billionths0),
    pw_thousandths(Weight, Each),
    pw_product(Each, Millionths // 1000000, Whole),
    Thousandths is Thousandths0 + Whole,
    Billionths is Billionths0 + Each * (Millionths mod 1000000).
