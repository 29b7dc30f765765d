% Written by Planwright. Change the rules there and export again: the checksums tell it when
% this file has been edited by hand.
%
% A plan is a list of trays. In names and comments, \u{HEX} stands for the character with
% that code.

% prune_plan(+Trays): succeeds, once, when the plan is pruned.
prune_plan(Trays) :-
    \+ pw_rule_a_hall_before_the_bedrooms(Trays),
    !.
prune_plan(Trays) :-
    pw_rule_passage_at_an_end(Trays),
    !.
prune_plan(Trays) :-
    pw_rule_too_many_passages(Trays),
    !.
prune_plan(Trays) :-
    \+ pw_rule_services_near_every_room(Trays),
    !.

% plan_rule(?Id, ?Kind, ?Name): the rules, in the order of their file.
plan_rule(passage, match, 'Passage').
plan_rule(living_at_the_front, generate, 'Living at the front').
plan_rule(one_service_wall, generate, 'One service wall').
plan_rule(one_terrace, generate, 'One terrace').
plan_rule(a_hall_before_the_bedrooms, require, 'A hall before the bedrooms').
plan_rule(passage_at_an_end, prune, 'Passage at an end').
plan_rule(too_many_passages, prune, 'Too many passages').
plan_rule(services_near_every_room, require, 'Services near every room').

% rule_matches(?Id, +Trays): succeeds once for each rule that matches.
rule_matches(passage, Trays) :-
    pw_rule_passage(Trays).
rule_matches(living_at_the_front, Trays) :-
    pw_rule_living_at_the_front(Trays).
rule_matches(one_service_wall, Trays) :-
    pw_rule_one_service_wall(Trays).
rule_matches(one_terrace, Trays) :-
    pw_rule_one_terrace(Trays).
rule_matches(a_hall_before_the_bedrooms, Trays) :-
    pw_rule_a_hall_before_the_bedrooms(Trays).
rule_matches(passage_at_an_end, Trays) :-
    pw_rule_passage_at_an_end(Trays).
rule_matches(too_many_passages, Trays) :-
    pw_rule_too_many_passages(Trays).
rule_matches(services_near_every_room, Trays) :-
    pw_rule_services_near_every_room(Trays).

% fetch(+Tray, ?Field, ?Value): the only way that the rules read a tray.
fetch(Tray, Field, Value) :-
    pw_field(Field, Tray, Value).

% pw_field(?Field, +Tray, ?Value): where a tray term has each field.
pw_field(width, tray(Value, _, _, _, _, _, _), Value).
pw_field(height, tray(_, Value, _, _, _, _, _), Value).
pw_field(public, tray(_, _, Value, _, _, _, _), Value).
pw_field(great_room, tray(_, _, _, Value, _, _, _), Value).
pw_field(machine, tray(_, _, _, _, zone(Value, _), _, _), Value).
pw_field(machine_depth, tray(_, _, _, _, zone(_, Value), _, _), Value).
pw_field(room, tray(_, _, _, _, _, zone(Value, _), _), Value).
pw_field(room_depth, tray(_, _, _, _, _, zone(_, Value), _), Value).
pw_field(bay, tray(_, _, _, _, _, _, zone(Value, _)), Value).
pw_field(bay_depth, tray(_, _, _, _, _, _, zone(_, Value)), Value).
%% checksum effc5de4

% == Passage ==
% One grid line wide.
% A plan matches if it has a 1.2 m tray.
pw_rule_passage(Trays) :-
    pw_member(A, Trays),
    fetch(A, width, Width),
    Width =:= 1.2,
    !.

pw_tray_of_passage(Tray) :-
    fetch(Tray, width, Width),
    Width =:= 1.2.
%% checksum b164a308

% == Living at the front ==
% The house starts with its public part, all of which is one open room.
% Generate a plan only if all of these are true:
% - it begins with a public tray
% - it does not have a private tray directly followed by a public tray, and it has no public
% tray outside the great room, and it has no private tray in the great room
pw_rule_living_at_the_front(Trays) :-
    (   Trays = [A|_],
        fetch(A, public, true)
    ->  true
    ),
    \+ ( pw_append(_, [A2, B|_], Trays),
         fetch(A2, public, false),
         fetch(B, public, true)
       ),
    \+ ( pw_member(A3, Trays),
         fetch(A3, public, true),
         fetch(A3, great_room, false)
       ),
    \+ ( pw_member(A4, Trays),
         fetch(A4, public, false),
         fetch(A4, great_room, true)
       ),
    !.
%% checksum fc7638a9

% == One service wall ==
% Kitchen and bathrooms share one run of pipes.
% Generate a plan only if all of these are true:
% - it has at least two trays with a dense machine
% - it does not have these side by side, in this order:
%   - a tray with a dense machine
%   - a stretch with at least one tray without a machine
%   - a tray with a dense machine
pw_rule_one_service_wall(Trays) :-
    pw_count(Trays, pw_counted_of_one_service_wall, Count),
    Count >= 2,
    \+ ( pw_append(_, [A|Rest], Trays),
         fetch(A, machine, dense),
         pw_append(Gap, [B|_], Rest),
         fetch(B, machine, dense),
         pw_count(Gap, pw_counted2_of_one_service_wall, Count2),
         Count2 >= 1
       ),
    !.

pw_counted_of_one_service_wall(Tray) :-
    fetch(Tray, machine, dense).

pw_counted2_of_one_service_wall(Tray) :-
    fetch(Tray, machine, empty).
%% checksum 2073089b

% == One terrace ==
% A single covered bay, on a wide part of the living room.
% Generate a plan only if it has exactly one tray with an open bay, and it has a public tray
% at least 3.6 m wide with an open bay.
pw_rule_one_terrace(Trays) :-
    pw_count(Trays, pw_counted_of_one_terrace, Count),
    Count =:= 1,
    pw_member(A, Trays),
    fetch(A, width, Width),
    Width >= 3.6,
    fetch(A, public, true),
    fetch(A, bay, open),
    !.

pw_counted_of_one_terrace(Tray) :-
    fetch(Tray, bay, open).
%% checksum 554891bd

% == A hall before the bedrooms ==
% The entrance lies between the living room and the private part.
% Keep a plan only if it has a public tray at least 2.4 m wide, then directly a private 1.2
% m tray, then directly a tray at least 2.4 m wide.
pw_rule_a_hall_before_the_bedrooms(Trays) :-
    pw_append(_, [A, B, C|_], Trays),
    fetch(A, width, Width),
    Width >= 2.4,
    fetch(A, public, true),
    fetch(B, width, Width2),
    Width2 =:= 1.2,
    fetch(B, public, false),
    fetch(C, width, Width3),
    Width3 >= 2.4,
    !.
%% checksum 9fc5bf30

% == Passage at an end ==
% The ends have windows on three sides, so they are for rooms.
% Prune a plan if it begins with these side by side, read from either end, covering at least
% one tray:
% - a stretch that matches "Passage"
pw_rule_passage_at_an_end(Trays) :-
    (   Trays = [A|_]
    ;   pw_append(_, [A], Trays)
    ),
    pw_tray_of_passage(A),
    !.
%% checksum 6efe0adc

% == Too many passages ==
% They are floor area that nobody lives in.
% Prune a plan if it has more than two trays marked by "Passage".
pw_rule_too_many_passages(Trays) :-
    pw_count(Trays, pw_tray_of_passage, Count),
    Count > 2,
    !.
%% checksum 46440993

% == Services near every room ==
% No room is more than one other room away from the service wall.
% Keep a plan only if every tray at least 2.4 m wide is separated from some tray with a
% dense machine by at most one tray at least 2.4 m wide.
pw_rule_services_near_every_room(Trays) :-
    \+ ( pw_split(Trays, Before, Source, After),
         fetch(Source, width, Width),
         Width >= 2.4,
         \+ ( pw_distance(Before, Source, After, pw_target_of_services_near_every_room,
                          pw_separator_of_services_near_every_room, Distance),
              Distance =< 1
            )
       ).

pw_target_of_services_near_every_room(Tray) :-
    fetch(Tray, machine, dense).

pw_separator_of_services_near_every_room(Tray) :-
    fetch(Tray, width, Width),
    Width >= 2.4.
%% checksum d74af894

% pw_member(?Item, +Items): on backtracking, the items.
pw_member(Item, [Item|_]).
pw_member(Item, [_|Items]) :-
    pw_member(Item, Items).

% pw_append(?Front, ?Back, +Items): on backtracking, the ways to cut the items in two.
pw_append([], Items, Items).
pw_append([Item|Front], Back, [Item|Items]) :-
    pw_append(Front, Back, Items).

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
%% checksum 3e604956
