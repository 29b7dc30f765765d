% Written by Planwright. Change the rules there and export again: the checksums tell it when
% this file has been edited by hand.
%
% A plan is a list of trays. In names and comments, \u{HEX} stands for the character with
% that code.

% prune_plan(+Trays): succeeds, once, when the plan is pruned.
prune_plan(Trays) :-
    \+ pw_rule_rule_1_200_to_1_800_square_feet(Trays),
    !.
prune_plan(Trays) :-
    \+ pw_rule_a_great_room_of_20_feet(Trays),
    !.
prune_plan(Trays) :-
    \+ pw_rule_two_bedrooms(Trays),
    !.

% plan_rule(?Id, ?Kind, ?Name): the rules, in the order of their file.
plan_rule(living_at_one_end, generate, 'Living at one end').
plan_rule(one_run_of_services, generate, 'One run of services').
plan_rule(bays_extend_open_rooms, generate, 'Bays extend open rooms').
plan_rule(rule_1_200_to_1_800_square_feet, require, '1,200 to 1,800 square feet').
plan_rule(a_great_room_of_20_feet, require, 'A great room of 20 feet').
plan_rule(two_bedrooms, require, 'Two bedrooms').

% rule_matches(?Id, +Trays): succeeds once for each rule that matches.
rule_matches(living_at_one_end, Trays) :-
    pw_rule_living_at_one_end(Trays).
rule_matches(one_run_of_services, Trays) :-
    pw_rule_one_run_of_services(Trays).
rule_matches(bays_extend_open_rooms, Trays) :-
    pw_rule_bays_extend_open_rooms(Trays).
rule_matches(rule_1_200_to_1_800_square_feet, Trays) :-
    pw_rule_rule_1_200_to_1_800_square_feet(Trays).
rule_matches(a_great_room_of_20_feet, Trays) :-
    pw_rule_a_great_room_of_20_feet(Trays).
rule_matches(two_bedrooms, Trays) :-
    pw_rule_two_bedrooms(Trays).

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
%% checksum d80ab94e

% == Living at one end ==
% The house starts with its great room, which is all of the public part.
% Generate a plan only if all of these are true:
% - it begins with a tray in the great room
% - all of these are true:
%   - it does not have a private tray directly followed by a public tray
%   - it has no public tray outside the great room
%   - it has no private tray in the great room
%   - it has no tray in the great room with a dense room
pw_rule_living_at_one_end(Trays) :-
    (   Trays = [A|_],
        fetch(A, great_room, true)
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
    \+ ( pw_member(A5, Trays),
         fetch(A5, great_room, true),
         fetch(A5, room, dense)
       ),
    !.
%% checksum f85fec4a

% == One run of services ==
% Kitchen and baths share their pipes.
% Generate a plan only if all of these are true:
% - it has a tray with a dense machine
% - it does not have these side by side, in this order:
%   - a tray with a dense machine
%   - a stretch with at least one tray without a machine
%   - a tray with a dense machine
pw_rule_one_run_of_services(Trays) :-
    (   pw_member(A, Trays),
        fetch(A, machine, dense)
    ->  true
    ),
    \+ ( pw_append(_, [A2|Rest], Trays),
         fetch(A2, machine, dense),
         pw_append(Gap, [B|_], Rest),
         fetch(B, machine, dense),
         pw_count(Gap, pw_counted_of_one_run_of_services, Count),
         Count >= 1
       ),
    !.

pw_counted_of_one_run_of_services(Tray) :-
    fetch(Tray, machine, empty).
%% checksum 7eb99a75

% == Bays extend open rooms ==
% Generate a plan only if it has no 4 ft tray with an open bay, and it has no tray with a
% dense room and an open bay.
pw_rule_bays_extend_open_rooms(Trays) :-
    \+ ( pw_member(A, Trays),
         fetch(A, width, Width),
         Width =:= 4,
         fetch(A, bay, open)
       ),
    \+ ( pw_member(A2, Trays),
         fetch(A2, room, dense),
         fetch(A2, bay, open)
       ),
    !.
%% checksum 21ec2b72

% == 1,200 to 1,800 square feet ==
% Keep a plan only if it has a floor area of 1,200 sq ft to 1,800 sq ft.
pw_rule_rule_1_200_to_1_800_square_feet(Trays) :-
    pw_total(Trays, pw_area_of_rule_1_200_to_1_800_square_feet,
             pw_counted_of_rule_1_200_to_1_800_square_feet, Area),
    Area >= 1200,
    Area =< 1800,
    !.

pw_area_of_rule_1_200_to_1_800_square_feet(Tray, Millionths) :-
    fetch(Tray, width, Stated),
    pw_thousandths(Stated, Width),
    (   fetch(Tray, machine, empty)
    ->  MachineDepth = 0
    ;   fetch(Tray, machine_depth, Stated2),
        pw_thousandths(Stated2, MachineDepth)
    ),
    fetch(Tray, room_depth, Stated3),
    pw_thousandths(Stated3, RoomDepth),
    (   fetch(Tray, bay, empty)
    ->  BayDepth = 0
    ;   fetch(Tray, bay_depth, Stated4),
        pw_thousandths(Stated4, BayDepth)
    ),
    pw_product(Width, MachineDepth + RoomDepth + BayDepth, Millionths).

pw_counted_of_rule_1_200_to_1_800_square_feet(_).
%% checksum 56f8f097

% == A great room of 20 feet ==
% Keep a plan only if its trays in the great room have a total length of at least 20 ft.
pw_rule_a_great_room_of_20_feet(Trays) :-
    pw_total(Trays, pw_length_of_a_great_room_of_20_feet,
             pw_counted_of_a_great_room_of_20_feet, Length),
    Length >= 20,
    !.

pw_length_of_a_great_room_of_20_feet(Tray, Millionths) :-
    fetch(Tray, width, Stated),
    pw_thousandths(Stated, Width),
    Millionths is Width * 1000.

pw_counted_of_a_great_room_of_20_feet(Tray) :-
    fetch(Tray, great_room, true).
%% checksum 530696b4

% == Two bedrooms ==
% Keep a plan only if it has at least two private trays at least 8 ft wide with an open
% room.
pw_rule_two_bedrooms(Trays) :-
    pw_count(Trays, pw_counted_of_two_bedrooms, Count),
    Count >= 2,
    !.

pw_counted_of_two_bedrooms(Tray) :-
    fetch(Tray, width, Width),
    Width >= 8,
    fetch(Tray, public, false),
    fetch(Tray, room, open).
%% checksum 160b6012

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

% pw_total(+Trays, +Measure, +Test, -X): the measure of the trays that pass Test, added up.
pw_total(Trays, Measure, Test, X) :-
    pw_sum(Trays, Measure, Test, Millionths),
    pw_figure(Millionths, X).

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

% pw_comparable(+Thousandths, +Rest, -X): one division rounds just as reading a number does, and
% a rest puts X half way to the next thousandth. So X compares exactly with any number of the rules.
pw_comparable(Thousandths, Rest, X) :-
    X is (2 * Thousandths + sign(Rest)) / 2000.0.
%% checksum e4109e0b
