% Written by Planwright. Change the rules there and export again: the checksums tell it when
% this file has been edited by hand.
%
% A plan is a list of trays. In names and comments, \u{HEX} stands for the character with
% that code.

% prune_plan(+Trays): succeeds, once, when the plan is pruned.
prune_plan(Trays) :-
    pw_rule_two_narrow_trays_in_a_row(Trays),
    !.
prune_plan(Trays) :-
    pw_rule_dense_room_at_an_end(Trays),
    !.
prune_plan(Trays) :-
    pw_rule_no_fat_totem_and_too_few_machines(Trays),
    !.
prune_plan(Trays) :-
    pw_rule_too_far_from_a_dense_space(Trays),
    !.
prune_plan(Trays) :-
    \+ pw_rule_a_great_room_to_gather_in(Trays),
    !.
prune_plan(Trays) :-
    \+ pw_rule_a_bedroom_at_the_far_end(Trays),
    !.
prune_plan(Trays) :-
    pw_rule_dense_rooms_side_by_side(Trays),
    !.
prune_plan(Trays) :-
    \+ pw_rule_services_along_most_of_the_house(Trays),
    !.
prune_plan(Trays) :-
    pw_rule_too_long_for_the_lot(Trays),
    !.
prune_plan(Trays) :-
    \+ pw_rule_under_1_600_square_feet(Trays),
    !.

% plan_rule(?Id, ?Kind, ?Name): the rules, in the order of their file.
plan_rule(two_narrow_trays_in_a_row, prune, 'Two narrow trays in a row').
plan_rule(dense_room_at_an_end, prune, 'Dense room at an end').
plan_rule(no_fat_totem_and_too_few_machines, prune, 'No fat totem and too few machines').
plan_rule(too_far_from_a_dense_space, prune, 'Too far from a dense space').
plan_rule(one_public_end, generate, 'One public end').
plan_rule(one_great_room, generate, 'One great room').
plan_rule(only_the_great_room_is_tall, generate, 'Only the great room is tall').
plan_rule(one_room_depth, generate, 'One room depth').
plan_rule(narrow_trays_are_open, generate, 'Narrow trays are open').
plan_rule(one_machine_zone, generate, 'One machine zone').
plan_rule(bays_are_sparse, generate, 'Bays are sparse').
plan_rule(one_machine_depth, generate, 'One machine depth').
plan_rule(the_great_room_is_one_volume, generate, 'The great room is one volume').
plan_rule(a_bay_extends_a_room, generate, 'A bay extends a room').
plan_rule(a_great_room_to_gather_in, require, 'A great room to gather in').
plan_rule(a_bedroom_at_the_far_end, require, 'A bedroom at the far end').
plan_rule(dense_rooms_side_by_side, prune, 'Dense rooms side by side').
plan_rule(services_along_most_of_the_house, require, 'Services along most of the house').
plan_rule(too_long_for_the_lot, prune, 'Too long for the lot').
plan_rule(under_1_600_square_feet, require, 'Under 1,600 square feet').
plan_rule(a_bay_at_one_end, prefer, 'A bay at one end').
plan_rule(a_tall_great_room, prefer, 'A tall great room').
plan_rule(room_for_bedrooms, prefer, 'Room for bedrooms').
plan_rule(floor_area_costs_money, avoid, 'Floor area costs money').

% rule_matches(?Id, +Trays): succeeds once for each rule that matches.
rule_matches(two_narrow_trays_in_a_row, Trays) :-
    pw_rule_two_narrow_trays_in_a_row(Trays).
rule_matches(dense_room_at_an_end, Trays) :-
    pw_rule_dense_room_at_an_end(Trays).
rule_matches(no_fat_totem_and_too_few_machines, Trays) :-
    pw_rule_no_fat_totem_and_too_few_machines(Trays).
rule_matches(too_far_from_a_dense_space, Trays) :-
    pw_rule_too_far_from_a_dense_space(Trays).
rule_matches(one_public_end, Trays) :-
    pw_rule_one_public_end(Trays).
rule_matches(one_great_room, Trays) :-
    pw_rule_one_great_room(Trays).
rule_matches(only_the_great_room_is_tall, Trays) :-
    pw_rule_only_the_great_room_is_tall(Trays).
rule_matches(one_room_depth, Trays) :-
    pw_rule_one_room_depth(Trays).
rule_matches(narrow_trays_are_open, Trays) :-
    pw_rule_narrow_trays_are_open(Trays).
rule_matches(one_machine_zone, Trays) :-
    pw_rule_one_machine_zone(Trays).
rule_matches(bays_are_sparse, Trays) :-
    pw_rule_bays_are_sparse(Trays).
rule_matches(one_machine_depth, Trays) :-
    pw_rule_one_machine_depth(Trays).
rule_matches(the_great_room_is_one_volume, Trays) :-
    pw_rule_the_great_room_is_one_volume(Trays).
rule_matches(a_bay_extends_a_room, Trays) :-
    pw_rule_a_bay_extends_a_room(Trays).
rule_matches(a_great_room_to_gather_in, Trays) :-
    pw_rule_a_great_room_to_gather_in(Trays).
rule_matches(a_bedroom_at_the_far_end, Trays) :-
    pw_rule_a_bedroom_at_the_far_end(Trays).
rule_matches(dense_rooms_side_by_side, Trays) :-
    pw_rule_dense_rooms_side_by_side(Trays).
rule_matches(services_along_most_of_the_house, Trays) :-
    pw_rule_services_along_most_of_the_house(Trays).
rule_matches(too_long_for_the_lot, Trays) :-
    pw_rule_too_long_for_the_lot(Trays).
rule_matches(under_1_600_square_feet, Trays) :-
    pw_rule_under_1_600_square_feet(Trays).
rule_matches(a_bay_at_one_end, Trays) :-
    pw_rule_a_bay_at_one_end(Trays).
rule_matches(a_tall_great_room, Trays) :-
    pw_rule_a_tall_great_room(Trays).
rule_matches(room_for_bedrooms, Trays) :-
    pw_rule_room_for_bedrooms(Trays).
rule_matches(floor_area_costs_money, Trays) :-
    pw_rule_floor_area_costs_money(Trays).

% plan_score(+Trays, -Score): what the preferences give the plan.
plan_score(Trays, Score) :-
    findall(Weight - Millionths, pw_gain(Trays, Weight, Millionths), Gains),
    pw_score(Gains, Score).

% pw_gain(+Trays, -Weight, -Millionths): each preference that counts, with how much the plan
% has of what it weighs.
pw_gain(Trays, 3, 1000000) :-
    pw_rule_a_bay_at_one_end(Trays).
pw_gain(Trays, 2, 1000000) :-
    pw_rule_a_tall_great_room(Trays).
pw_gain(Trays, 0.4, Millionths) :-
    pw_amount_of_room_for_bedrooms(Trays, Millionths).
pw_gain(Trays, -0.01, Millionths) :-
    pw_amount_of_floor_area_costs_money(Trays, Millionths).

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
%% checksum 7d084465

% == Two narrow trays in a row ==
% A narrow tray is for circulation, which should not double up. (The paper's rule.)
% Prune a plan if it has a row of two 4 ft trays.
pw_rule_two_narrow_trays_in_a_row(Trays) :-
    pw_append(_, [A, B|_], Trays),
    fetch(A, width, Width),
    Width =:= 4,
    fetch(B, width, Width2),
    Width2 =:= 4,
    !.
%% checksum 780b4a35

% == Dense room at an end ==
% The ends of the house have the best light, so keep them open. (The paper's rule.)
% Prune a plan if it has a tray with a dense room at one end or both.
pw_rule_dense_room_at_an_end(Trays) :-
    (   Trays = [A|_]
    ;   pw_append(_, [A], Trays)
    ),
    fetch(A, room, dense),
    !.
%% checksum 93cf7f95

% == No fat totem and too few machines ==
% Without a wide dense core, the services must fit in the machine zone. (The paper's rule.)
% Prune a plan if it has no 12 ft tray with a dense room, and it has more than one 12 ft
% tray without a machine.
pw_rule_no_fat_totem_and_too_few_machines(Trays) :-
    \+ ( pw_member(A, Trays),
         fetch(A, width, Width),
         Width =:= 12,
         fetch(A, room, dense)
       ),
    pw_count(Trays, pw_counted_of_no_fat_totem_and_too_few_machines, Count),
    Count > 1,
    !.

pw_counted_of_no_fat_totem_and_too_few_machines(Tray) :-
    fetch(Tray, width, Width),
    Width =:= 12,
    fetch(Tray, machine, empty).
%% checksum 7f561887

% == Too far from a dense space ==
% Every low space should be near a service core. (The paper's rule.)
% Prune a plan if some single-height tray is separated from every tray with a dense machine
% or a dense room by at least two 12 ft trays with no machine and an open room.
pw_rule_too_far_from_a_dense_space(Trays) :-
    pw_split(Trays, Before, Source, After),
    fetch(Source, height, single),
    \+ ( pw_distance(Before, Source, After, pw_target_of_too_far_from_a_dense_space,
                     pw_separator_of_too_far_from_a_dense_space, Distance),
         Distance < 2
       ),
    !.

pw_target_of_too_far_from_a_dense_space(Tray) :-
    (   fetch(Tray, machine, dense)
    ->  true
    ;   fetch(Tray, room, dense)
    ).

pw_separator_of_too_far_from_a_dense_space(Tray) :-
    fetch(Tray, width, Width),
    Width =:= 12,
    fetch(Tray, machine, empty),
    fetch(Tray, room, open).
%% checksum 8cb1f3a3

% == One public end ==
% The public part is one stretch from the beginning. (After the paper.)
% Generate a plan only if it begins with a public tray, and it does not have a private tray
% directly followed by a public tray.
pw_rule_one_public_end(Trays) :-
    (   Trays = [A|_],
        fetch(A, public, true)
    ->  true
    ),
    \+ ( pw_append(_, [A2, B|_], Trays),
         fetch(A2, public, false),
         fetch(B, public, true)
       ),
    !.
%% checksum 521eb17d

% == One great room ==
% The great room is one stretch inside the public end. (After the paper.)
% Generate a plan only if all of these are true:
% - it has a tray in the great room
% - it has no private tray in the great room
% - it does not have these side by side, in this order:
%   - a tray in the great room
%   - a stretch with at least one tray outside the great room
%   - a tray in the great room
pw_rule_one_great_room(Trays) :-
    (   pw_member(A, Trays),
        fetch(A, great_room, true)
    ->  true
    ),
    \+ ( pw_member(A2, Trays),
         fetch(A2, public, false),
         fetch(A2, great_room, true)
       ),
    \+ ( pw_append(_, [A3|Rest], Trays),
         fetch(A3, great_room, true),
         pw_append(Gap, [B|_], Rest),
         fetch(B, great_room, true),
         pw_count(Gap, pw_counted_of_one_great_room, Count),
         Count >= 1
       ),
    !.

pw_counted_of_one_great_room(Tray) :-
    fetch(Tray, great_room, false).
%% checksum 7aa92105

% == Only the great room is tall ==
% Double height belongs over the great room. (After the paper.)
% Generate a plan only if it has no double-height tray outside the great room.
pw_rule_only_the_great_room_is_tall(Trays) :-
    \+ ( pw_member(A, Trays),
         fetch(A, height, double),
         fetch(A, great_room, false)
       ).
%% checksum 5edd0ea0

% == One room depth ==
% One section runs the whole length of the house. (After the paper.)
% Generate a plan only if it has no tray with a room zone 16 ft deep, or it has no tray with
% a room zone 20 ft deep.
pw_rule_one_room_depth(Trays) :-
    \+ ( (   pw_member(A, Trays),
             fetch(A, room_depth, RoomDepth),
             RoomDepth =:= 16
         ->  true
         ),
         pw_member(A2, Trays),
         fetch(A2, room_depth, RoomDepth2),
         RoomDepth2 =:= 20
       ).
%% checksum 553d4e1c

% == Narrow trays are open ==
% A narrow tray is a tartan, which is for circulation. (After the paper.)
% Generate a plan only if it has no 4 ft tray with a dense room.
pw_rule_narrow_trays_are_open(Trays) :-
    \+ ( pw_member(A, Trays),
         fetch(A, width, Width),
         Width =:= 4,
         fetch(A, room, dense)
       ).
%% checksum 94bea257

% == One machine zone ==
% The services form one unbroken band. (After the paper.)
% Generate a plan only if all of these are true:
% - it has a tray with a dense machine
% - it does not have these side by side, in this order:
%   - a tray with a dense machine
%   - a stretch with at least one tray without a machine
%   - a tray with a dense machine
pw_rule_one_machine_zone(Trays) :-
    (   pw_member(A, Trays),
        fetch(A, machine, dense)
    ->  true
    ),
    \+ ( pw_append(_, [A2|Rest], Trays),
         fetch(A2, machine, dense),
         pw_append(Gap, [B|_], Rest),
         fetch(B, machine, dense),
         pw_count(Gap, pw_counted_of_one_machine_zone, Count),
         Count >= 1
       ),
    !.

pw_counted_of_one_machine_zone(Tray) :-
    fetch(Tray, machine, empty).
%% checksum 3372856c

% == Bays are sparse ==
% At most two bays, and never side by side. (After the paper.)
% Generate a plan only if it has at most two trays with an open bay, and it does not have a
% row of two trays with an open bay.
pw_rule_bays_are_sparse(Trays) :-
    pw_count(Trays, pw_counted_of_bays_are_sparse, Count),
    Count =< 2,
    \+ ( pw_append(_, [A, B|_], Trays),
         fetch(A, bay, open),
         fetch(B, bay, open)
       ),
    !.

pw_counted_of_bays_are_sparse(Tray) :-
    fetch(Tray, bay, open).
%% checksum 454f76bf

% == One machine depth ==
% The back wall of the services is straight. (Ours.)
% Generate a plan only if it has no tray with a machine zone 6 ft deep, or it has no tray
% with a machine zone 8 ft deep.
pw_rule_one_machine_depth(Trays) :-
    \+ ( (   pw_member(A, Trays),
             fetch(A, machine_depth, MachineDepth),
             MachineDepth =:= 6
         ->  true
         ),
         pw_member(A2, Trays),
         fetch(A2, machine_depth, MachineDepth2),
         MachineDepth2 =:= 8
       ).
%% checksum bd4473af

% == The great room is one volume ==
% It is open throughout, and has one height. (Ours.)
% Generate a plan only if all of these are true:
% - it has no tray in the great room with a dense room
% - it has no single-height tray in the great room, or it has no double-height tray
pw_rule_the_great_room_is_one_volume(Trays) :-
    \+ ( pw_member(A, Trays),
         fetch(A, great_room, true),
         fetch(A, room, dense)
       ),
    \+ ( (   pw_member(A2, Trays),
             fetch(A2, height, single),
             fetch(A2, great_room, true)
         ->  true
         ),
         pw_member(A3, Trays),
         fetch(A3, height, double)
       ),
    !.
%% checksum 88e4d309

% == A bay extends a room ==
% It does not open off a passage or a core. (Ours.)
% Generate a plan only if it has no 4 ft tray with an open bay, and it has no tray with a
% dense room and an open bay.
pw_rule_a_bay_extends_a_room(Trays) :-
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
%% checksum a2d6bede

% == A great room to gather in ==
% A table for eight and a place to sit take 20 feet. (Ours.)
% Keep a plan only if its trays in the great room have a total length of at least 20 ft.
pw_rule_a_great_room_to_gather_in(Trays) :-
    pw_total(Trays, pw_length_of_a_great_room_to_gather_in,
             pw_counted_of_a_great_room_to_gather_in, Length),
    Length >= 20,
    !.

pw_length_of_a_great_room_to_gather_in(Tray, Millionths) :-
    fetch(Tray, width, Stated),
    pw_thousandths(Stated, Width),
    Millionths is Width * 1000.

pw_counted_of_a_great_room_to_gather_in(Tray) :-
    fetch(Tray, great_room, true).
%% checksum 3d9824fb

% == A bedroom at the far end ==
% The house ends in a private room, not in a passage. (Ours.)
% Keep a plan only if it ends with a private tray at least 8 ft wide.
pw_rule_a_bedroom_at_the_far_end(Trays) :-
    pw_append(_, [A], Trays),
    fetch(A, width, Width),
    Width >= 8,
    fetch(A, public, false),
    !.
%% checksum ff911270

% == Dense rooms side by side ==
% Two cores in a row would cut the house in half. (Ours.)
% Prune a plan if it has a row of two trays with a dense room.
pw_rule_dense_rooms_side_by_side(Trays) :-
    pw_append(_, [A, B|_], Trays),
    fetch(A, room, dense),
    fetch(B, room, dense),
    !.
%% checksum 9a8fd1f8

% == Services along most of the house ==
% Every room should be able to reach the plumbing. (Ours.)
% Keep a plan only if at least 50% of its trays are trays with a dense machine.
pw_rule_services_along_most_of_the_house(Trays) :-
    pw_share(Trays, pw_measure_of_services_along_most_of_the_house,
             pw_counted_of_services_along_most_of_the_house, Percent),
    Percent >= 50,
    !.

pw_measure_of_services_along_most_of_the_house(_, Millionths) :-
    Millionths = 1000000.

pw_counted_of_services_along_most_of_the_house(Tray) :-
    fetch(Tray, machine, dense).
%% checksum 81d09d1a

% == Too long for the lot ==
% An 80-foot lot leaves 60 feet between the setbacks.
% Prune a plan if it is more than 60 ft long.
pw_rule_too_long_for_the_lot(Trays) :-
    pw_total(Trays, pw_length_of_too_long_for_the_lot, pw_counted_of_too_long_for_the_lot,
             Length),
    Length > 60,
    !.

pw_length_of_too_long_for_the_lot(Tray, Millionths) :-
    fetch(Tray, width, Stated),
    pw_thousandths(Stated, Width),
    Millionths is Width * 1000.

pw_counted_of_too_long_for_the_lot(_).
%% checksum fe5a79e4

% == Under 1,600 square feet ==
% The budget pays for no more.
% Keep a plan only if it has a floor area of less than 1,600 sq ft.
pw_rule_under_1_600_square_feet(Trays) :-
    pw_total(Trays, pw_area_of_under_1_600_square_feet,
             pw_counted_of_under_1_600_square_feet, Area),
    Area < 1600,
    !.

pw_area_of_under_1_600_square_feet(Tray, Millionths) :-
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

pw_counted_of_under_1_600_square_feet(_).
%% checksum e07336dd

% == A bay at one end ==
% It has light from three sides.
% Add 3 to the score of a plan if it has a tray with an open bay at one end or both.
pw_rule_a_bay_at_one_end(Trays) :-
    (   Trays = [A|_]
    ;   pw_append(_, [A], Trays)
    ),
    fetch(A, bay, open),
    !.
%% checksum 7ef940cb

% == A tall great room ==
% Add 2 to the score of a plan if it has a double-height tray.
pw_rule_a_tall_great_room(Trays) :-
    pw_member(A, Trays),
    fetch(A, height, double),
    !.
%% checksum cbbeb26e

% == Room for bedrooms ==
% Add 0.4 to the score of a plan for each foot of the length of its private trays at least 8
% ft wide with an open room.
pw_rule_room_for_bedrooms(Trays) :-
    pw_member(A, Trays),
    fetch(A, width, Width),
    Width >= 8,
    fetch(A, public, false),
    fetch(A, room, open),
    !.

pw_amount_of_room_for_bedrooms(Trays, Millionths) :-
    pw_sum(Trays, pw_length_of_room_for_bedrooms, pw_counted_of_room_for_bedrooms,
           Millionths).

pw_length_of_room_for_bedrooms(Tray, Millionths) :-
    fetch(Tray, width, Stated),
    pw_thousandths(Stated, Width),
    Millionths is Width * 1000.

pw_counted_of_room_for_bedrooms(Tray) :-
    fetch(Tray, width, Width),
    Width >= 8,
    fetch(Tray, public, false),
    fetch(Tray, room, open).
%% checksum 5ab1e813

% == Floor area costs money ==
% Take 0.01 from the score of a plan for each square foot of its area.
pw_rule_floor_area_costs_money(Trays) :-
    pw_member(_, Trays),
    !.

pw_amount_of_floor_area_costs_money(Trays, Millionths) :-
    pw_sum(Trays, pw_area_of_floor_area_costs_money, pw_counted_of_floor_area_costs_money,
           Millionths).

pw_area_of_floor_area_costs_money(Tray, Millionths) :-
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

pw_counted_of_floor_area_costs_money(_).
%% checksum ec767b42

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
%% checksum 742977bb
