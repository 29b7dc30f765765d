% Written by Planwright. Change the rules there and export again: the checksums tell it when
% this file has been edited by hand.
%
% A plan is a list of rooms, storey by storey, from the front back and then from left to
% right. The helpers, which serve rows of trays too, call each a tray. In names and
% comments, \u{HEX} stands for the character with that code.

% prune_plan(+Rooms): succeeds, once, when the plan is pruned.
prune_plan(Rooms) :-
    \+ pw_rule_bedrooms_are_near_a_bath(Rooms),
    !.
prune_plan(Rooms) :-
    pw_rule_a_bedroom_against_the_kitchen(Rooms),
    !.
prune_plan(Rooms) :-
    pw_rule_a_bath_off_the_kitchen_or_the_dining_room(Rooms),
    !.
prune_plan(Rooms) :-
    \+ pw_rule_every_bedroom_can_be_reached(Rooms),
    !.
prune_plan(Rooms) :-
    \+ pw_rule_no_way_leads_through_a_bedroom(Rooms),
    !.
prune_plan(Rooms) :-
    \+ pw_rule_guests_need_not_cross_the_kitchen(Rooms),
    !.
prune_plan(Rooms) :-
    \+ pw_rule_the_kitchen_is_near_a_way_out(Rooms),
    !.
prune_plan(Rooms) :-
    pw_rule_too_much_corridor(Rooms),
    !.
prune_plan(Rooms) :-
    \+ pw_rule_the_dining_room_is_near_the_kitchen(Rooms),
    !.
prune_plan(Rooms) :-
    pw_rule_a_cramped_kitchen(Rooms),
    !.
prune_plan(Rooms) :-
    pw_rule_a_small_bedroom(Rooms),
    !.
prune_plan(Rooms) :-
    pw_rule_a_narrow_living_room(Rooms),
    !.
prune_plan(Rooms) :-
    pw_rule_a_room_to_live_in_without_a_window(Rooms),
    !.

% plan_rule(?Id, ?Kind, ?Name): the rules, in the order of their file.
plan_rule(bedrooms_are_near_a_bath, require, 'Bedrooms are near a bath').
plan_rule(a_bedroom_against_the_kitchen, prune, 'A bedroom against the kitchen').
plan_rule(a_bath_off_the_kitchen_or_the_dining_room, prune, 'A bath off the kitchen or the dining room').
plan_rule(every_bedroom_can_be_reached, require, 'Every bedroom can be reached').
plan_rule(no_way_leads_through_a_bedroom, require, 'No way leads through a bedroom').
plan_rule(guests_need_not_cross_the_kitchen, require, 'Guests need not cross the kitchen').
plan_rule(the_kitchen_is_near_a_way_out, require, 'The kitchen is near a way out').
plan_rule(too_much_corridor, prune, 'Too much corridor').
plan_rule(the_dining_room_is_near_the_kitchen, require, 'The dining room is near the kitchen').
plan_rule(a_cramped_kitchen, prune, 'A cramped kitchen').
plan_rule(a_small_bedroom, prune, 'A small bedroom').
plan_rule(a_narrow_living_room, prune, 'A narrow living room').
plan_rule(a_room_to_live_in_without_a_window, prune, 'A room to live in without a window').
plan_rule(one_enters_by_a_hall, prefer, 'One enters by a hall').
plan_rule(the_kitchen_has_a_window, prefer, 'The kitchen has a window').

% rule_matches(?Id, +Rooms): succeeds once for each rule that matches.
rule_matches(bedrooms_are_near_a_bath, Rooms) :-
    pw_rule_bedrooms_are_near_a_bath(Rooms).
rule_matches(a_bedroom_against_the_kitchen, Rooms) :-
    pw_rule_a_bedroom_against_the_kitchen(Rooms).
rule_matches(a_bath_off_the_kitchen_or_the_dining_room, Rooms) :-
    pw_rule_a_bath_off_the_kitchen_or_the_dining_room(Rooms).
rule_matches(every_bedroom_can_be_reached, Rooms) :-
    pw_rule_every_bedroom_can_be_reached(Rooms).
rule_matches(no_way_leads_through_a_bedroom, Rooms) :-
    pw_rule_no_way_leads_through_a_bedroom(Rooms).
rule_matches(guests_need_not_cross_the_kitchen, Rooms) :-
    pw_rule_guests_need_not_cross_the_kitchen(Rooms).
rule_matches(the_kitchen_is_near_a_way_out, Rooms) :-
    pw_rule_the_kitchen_is_near_a_way_out(Rooms).
rule_matches(too_much_corridor, Rooms) :-
    pw_rule_too_much_corridor(Rooms).
rule_matches(the_dining_room_is_near_the_kitchen, Rooms) :-
    pw_rule_the_dining_room_is_near_the_kitchen(Rooms).
rule_matches(a_cramped_kitchen, Rooms) :-
    pw_rule_a_cramped_kitchen(Rooms).
rule_matches(a_small_bedroom, Rooms) :-
    pw_rule_a_small_bedroom(Rooms).
rule_matches(a_narrow_living_room, Rooms) :-
    pw_rule_a_narrow_living_room(Rooms).
rule_matches(a_room_to_live_in_without_a_window, Rooms) :-
    pw_rule_a_room_to_live_in_without_a_window(Rooms).
rule_matches(one_enters_by_a_hall, Rooms) :-
    pw_rule_one_enters_by_a_hall(Rooms).
rule_matches(the_kitchen_has_a_window, Rooms) :-
    pw_rule_the_kitchen_has_a_window(Rooms).

% plan_score(+Rooms, -Score): what the preferences give the plan.
plan_score(Rooms, Score) :-
    findall(Weight - Millionths, pw_gain(Rooms, Weight, Millionths), Gains),
    pw_score(Gains, Score).

% pw_gain(+Rooms, -Weight, -Millionths): each preference that counts, with how much the plan
% has of what it weighs.
pw_gain(Rooms, 2, 1000000) :-
    pw_rule_one_enters_by_a_hall(Rooms).
pw_gain(Rooms, 1, 1000000) :-
    pw_rule_the_kitchen_has_a_window(Rooms).

% fetch(+Room, ?Field, ?Value): the only way that the rules read a room.
fetch(Room, Field, Value) :-
    pw_field(Field, Room, Value).

% pw_field(?Field, +Room, ?Value): where a room term has each field.
pw_field(label, room(Value, _, _, _, _), Value).
pw_field(width, room(_, size(Value, _, _), _, _, _), Value).
pw_field(depth, room(_, size(_, Value, _), _, _, _), Value).
pw_field(area, room(_, size(_, _, Value), _, _, _), Value).
pw_field(stair, room(_, _, features(Value, _, _, _, _, _, _, _), _, _), Value).
pw_field(fireplace, room(_, _, features(_, Value, _, _, _, _, _, _), _, _), Value).
pw_field(window, room(_, _, features(_, _, Value, _, _, _, _, _), _, _), Value).
pw_field(entrance, room(_, _, features(_, _, _, Value, _, _, _, _), _, _), Value).
pw_field(at_front, room(_, _, features(_, _, _, _, Value, _, _, _), _, _), Value).
pw_field(at_back, room(_, _, features(_, _, _, _, _, Value, _, _), _, _), Value).
pw_field(at_left, room(_, _, features(_, _, _, _, _, _, Value, _), _, _), Value).
pw_field(at_right, room(_, _, features(_, _, _, _, _, _, _, Value), _, _), Value).
pw_field(left, room(_, _, _, rect(Value, _, _, _), _), Value).
pw_field(front, room(_, _, _, rect(_, Value, _, _), _), Value).
pw_field(right, room(_, _, _, rect(_, _, Value, _), _), Value).
pw_field(back, room(_, _, _, rect(_, _, _, Value), _), Value).
pw_field(number, room(_, _, _, _, place(Value, _, _, _)), Value).
pw_field(storey, room(_, _, _, _, place(_, Value, _, _)), Value).
pw_field(doors, room(_, _, _, _, place(_, _, Value, _)), Value).
pw_field(walls, room(_, _, _, _, place(_, _, _, Value)), Value).
%% checksum 1adbf3c1

% == Bedrooms are near a bath ==
% Nobody should cross the house at night. A plan of one floor may fail because its bath is
% upstairs.
% Keep a plan only if every bedroom is within two doors of a bath.
pw_rule_bedrooms_are_near_a_bath(Rooms) :-
    pw_plan(Rooms, Plan),
    pw_singles(pw_test_of_bedrooms_are_near_a_bath, Plan, Singles),
    pw_singles(pw_test2_of_bedrooms_are_near_a_bath, Plan, Singles2),
    pw_singles(pw_test3_of_bedrooms_are_near_a_bath, Plan, Singles3),
    pw_each(Singles, Sources),
    pw_linked_sources(Sources, to(some, Singles3),
                      between(doors, pw_condition_of_bedrooms_are_near_a_bath, Singles2),
                      Plan, Good),
    pw_all_good(Sources, Good),
    !.

pw_label_of_bedrooms_are_near_a_bath(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [bedroom, chamber, guestroom, kinderzimmer, mainbedroom, masterbedroom, schlafzimmer])
    ->  true
    ).

pw_test_of_bedrooms_are_near_a_bath(Room) :-
    pw_label_of_bedrooms_are_near_a_bath(Room).

pw_test2_of_bedrooms_are_near_a_bath(_).

pw_label2_of_bedrooms_are_near_a_bath(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [bad, badezimmer, bath, bathroom, ensuite, showerroom, toilet, wc])
    ->  true
    ).

pw_test3_of_bedrooms_are_near_a_bath(Room) :-
    pw_label2_of_bedrooms_are_near_a_bath(Room).

pw_condition_of_bedrooms_are_near_a_bath(X) :-
    X =< 2.
%% checksum d2521d9a

% == A bedroom against the kitchen ==
% Pipes and pans are heard through a shared wall.
% Prune a plan if some bedroom is next to a kitchen.
pw_rule_a_bedroom_against_the_kitchen(Rooms) :-
    pw_plan(Rooms, Plan),
    pw_singles(pw_test_of_a_bedroom_against_the_kitchen, Plan, Singles),
    pw_singles(pw_test2_of_a_bedroom_against_the_kitchen, Plan, Singles2),
    pw_singles(pw_test3_of_a_bedroom_against_the_kitchen, Plan, Singles3),
    pw_each(Singles, Sources),
    pw_linked_sources(Sources, to(some, Singles3),
                      between(walls, pw_condition_of_a_bedroom_against_the_kitchen, Singles2),
                      Plan, Good),
    pw_covers(Good),
    !.

pw_label_of_a_bedroom_against_the_kitchen(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [bedroom, chamber, guestroom, kinderzimmer, mainbedroom, masterbedroom, schlafzimmer])
    ->  true
    ).

pw_test_of_a_bedroom_against_the_kitchen(Room) :-
    pw_label_of_a_bedroom_against_the_kitchen(Room).

pw_test2_of_a_bedroom_against_the_kitchen(_).

pw_label2_of_a_bedroom_against_the_kitchen(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [kitchen, kitchenette, kochen, 'k\\u{FC}che'])
    ->  true
    ).

pw_test3_of_a_bedroom_against_the_kitchen(Room) :-
    pw_label2_of_a_bedroom_against_the_kitchen(Room).

pw_condition_of_a_bedroom_against_the_kitchen(X) :-
    X =:= 1.
%% checksum 16075784

% == A bath off the kitchen or the dining room ==
% Two doors should stand between a toilet and food.
% Prune a plan if some bath opens to a kitchen or dining room.
pw_rule_a_bath_off_the_kitchen_or_the_dining_room(Rooms) :-
    pw_plan(Rooms, Plan),
    pw_singles(pw_test_of_a_bath_off_the_kitchen_or_the_dining_room, Plan, Singles),
    pw_singles(pw_test2_of_a_bath_off_the_kitchen_or_the_dining_room, Plan, Singles2),
    pw_singles(pw_test3_of_a_bath_off_the_kitchen_or_the_dining_room, Plan, Singles3),
    pw_each(Singles, Sources),
    pw_linked_sources(Sources, to(some, Singles3),
                      between(doors, pw_condition_of_a_bath_off_the_kitchen_or_the_dining_room, Singles2),
                      Plan, Good),
    pw_covers(Good),
    !.

pw_label_of_a_bath_off_the_kitchen_or_the_dining_room(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [bad, badezimmer, bath, bathroom, ensuite, showerroom, toilet, wc])
    ->  true
    ).

pw_test_of_a_bath_off_the_kitchen_or_the_dining_room(Room) :-
    pw_label_of_a_bath_off_the_kitchen_or_the_dining_room(Room).

pw_test2_of_a_bath_off_the_kitchen_or_the_dining_room(_).

pw_label2_of_a_bath_off_the_kitchen_or_the_dining_room(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [kitchen, kitchenette, kochen, 'k\\u{FC}che'])
    ->  true
    ).

pw_label3_of_a_bath_off_the_kitchen_or_the_dining_room(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [dining, diningroom, essen, esszimmer])
    ->  true
    ).

pw_test3_of_a_bath_off_the_kitchen_or_the_dining_room(Room) :-
    (   pw_label2_of_a_bath_off_the_kitchen_or_the_dining_room(Room)
    ->  true
    ;   pw_label3_of_a_bath_off_the_kitchen_or_the_dining_room(Room)
    ).

pw_condition_of_a_bath_off_the_kitchen_or_the_dining_room(X) :-
    X =:= 1.
%% checksum e123225b

% == Every bedroom can be reached ==
% A bedroom with no way to the outside is most often a door or a stair that is missing from
% the model.
% Keep a plan only if every bedroom can be reached from a room with an entrance.
pw_rule_every_bedroom_can_be_reached(Rooms) :-
    pw_plan(Rooms, Plan),
    pw_singles(pw_test_of_every_bedroom_can_be_reached, Plan, Singles),
    pw_singles(pw_test2_of_every_bedroom_can_be_reached, Plan, Singles2),
    pw_singles(pw_test3_of_every_bedroom_can_be_reached, Plan, Singles3),
    pw_each(Singles, Sources),
    pw_linked_sources(Sources, to(some, Singles3),
                      between(doors, pw_condition_of_every_bedroom_can_be_reached, Singles2),
                      Plan, Good),
    pw_all_good(Sources, Good),
    !.

pw_label_of_every_bedroom_can_be_reached(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [bedroom, chamber, guestroom, kinderzimmer, mainbedroom, masterbedroom, schlafzimmer])
    ->  true
    ).

pw_test_of_every_bedroom_can_be_reached(Room) :-
    pw_label_of_every_bedroom_can_be_reached(Room).

pw_test2_of_every_bedroom_can_be_reached(_).

pw_test3_of_every_bedroom_can_be_reached(Room) :-
    fetch(Room, entrance, true).

pw_condition_of_every_bedroom_can_be_reached(X) :-
    X >= 0.
%% checksum b2102747

% == No way leads through a bedroom ==
% A bedroom that others must cross has no privacy.
% Keep a plan only if every bedroom, kitchen or living room can be reached from a room with
% an entrance without passing through a bedroom.
pw_rule_no_way_leads_through_a_bedroom(Rooms) :-
    pw_plan(Rooms, Plan),
    pw_singles(pw_test_of_no_way_leads_through_a_bedroom, Plan, Singles),
    pw_singles(pw_test2_of_no_way_leads_through_a_bedroom, Plan, Singles2),
    pw_singles(pw_test3_of_no_way_leads_through_a_bedroom, Plan, Singles3),
    pw_each(Singles, Sources),
    pw_linked_sources(Sources, to(some, Singles3),
                      between(doors, pw_condition_of_no_way_leads_through_a_bedroom, Singles2),
                      Plan, Good),
    pw_all_good(Sources, Good),
    !.

pw_label_of_no_way_leads_through_a_bedroom(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [bedroom, chamber, guestroom, kinderzimmer, mainbedroom, masterbedroom, schlafzimmer])
    ->  true
    ).

pw_label2_of_no_way_leads_through_a_bedroom(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [kitchen, kitchenette, kochen, 'k\\u{FC}che'])
    ->  true
    ).

pw_label3_of_no_way_leads_through_a_bedroom(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [familyroom, living, livingroom, lounge, parlor, parlour, sitting, sittingroom, wohnen, wohnzimmer])
    ->  true
    ).

pw_test_of_no_way_leads_through_a_bedroom(Room) :-
    (   pw_label_of_no_way_leads_through_a_bedroom(Room)
    ->  true
    ;   pw_label2_of_no_way_leads_through_a_bedroom(Room)
    ->  true
    ;   pw_label3_of_no_way_leads_through_a_bedroom(Room)
    ).

pw_test2_of_no_way_leads_through_a_bedroom(Room) :-
    \+ pw_label_of_no_way_leads_through_a_bedroom(Room).

pw_test3_of_no_way_leads_through_a_bedroom(Room) :-
    fetch(Room, entrance, true).

pw_condition_of_no_way_leads_through_a_bedroom(X) :-
    X >= 0.
%% checksum 72c80464

% == Guests need not cross the kitchen ==
% The cook should not have to work in a corridor.
% Keep a plan only if every living room or dining room can be reached from a room with an
% entrance without passing through a kitchen.
pw_rule_guests_need_not_cross_the_kitchen(Rooms) :-
    pw_plan(Rooms, Plan),
    pw_singles(pw_test_of_guests_need_not_cross_the_kitchen, Plan, Singles),
    pw_singles(pw_test2_of_guests_need_not_cross_the_kitchen, Plan, Singles2),
    pw_singles(pw_test3_of_guests_need_not_cross_the_kitchen, Plan, Singles3),
    pw_each(Singles, Sources),
    pw_linked_sources(Sources, to(some, Singles3),
                      between(doors, pw_condition_of_guests_need_not_cross_the_kitchen, Singles2),
                      Plan, Good),
    pw_all_good(Sources, Good),
    !.

pw_label_of_guests_need_not_cross_the_kitchen(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [familyroom, living, livingroom, lounge, parlor, parlour, sitting, sittingroom, wohnen, wohnzimmer])
    ->  true
    ).

pw_label2_of_guests_need_not_cross_the_kitchen(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [dining, diningroom, essen, esszimmer])
    ->  true
    ).

pw_test_of_guests_need_not_cross_the_kitchen(Room) :-
    (   pw_label_of_guests_need_not_cross_the_kitchen(Room)
    ->  true
    ;   pw_label2_of_guests_need_not_cross_the_kitchen(Room)
    ).

pw_label3_of_guests_need_not_cross_the_kitchen(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [kitchen, kitchenette, kochen, 'k\\u{FC}che'])
    ->  true
    ).

pw_test2_of_guests_need_not_cross_the_kitchen(Room) :-
    \+ pw_label3_of_guests_need_not_cross_the_kitchen(Room).

pw_test3_of_guests_need_not_cross_the_kitchen(Room) :-
    fetch(Room, entrance, true).

pw_condition_of_guests_need_not_cross_the_kitchen(X) :-
    X >= 0.
%% checksum 64ebb313

% == The kitchen is near a way out ==
% Groceries come in and rubbish goes out by the shortest way.
% Keep a plan only if every kitchen is within two doors of a room with an entrance.
pw_rule_the_kitchen_is_near_a_way_out(Rooms) :-
    pw_plan(Rooms, Plan),
    pw_singles(pw_test_of_the_kitchen_is_near_a_way_out, Plan, Singles),
    pw_singles(pw_test2_of_the_kitchen_is_near_a_way_out, Plan, Singles2),
    pw_singles(pw_test3_of_the_kitchen_is_near_a_way_out, Plan, Singles3),
    pw_each(Singles, Sources),
    pw_linked_sources(Sources, to(some, Singles3),
                      between(doors, pw_condition_of_the_kitchen_is_near_a_way_out, Singles2),
                      Plan, Good),
    pw_all_good(Sources, Good),
    !.

pw_label_of_the_kitchen_is_near_a_way_out(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [kitchen, kitchenette, kochen, 'k\\u{FC}che'])
    ->  true
    ).

pw_test_of_the_kitchen_is_near_a_way_out(Room) :-
    pw_label_of_the_kitchen_is_near_a_way_out(Room).

pw_test2_of_the_kitchen_is_near_a_way_out(_).

pw_test3_of_the_kitchen_is_near_a_way_out(Room) :-
    fetch(Room, entrance, true).

pw_condition_of_the_kitchen_is_near_a_way_out(X) :-
    X =< 2.
%% checksum 2b3a1eb1

% == Too much corridor ==
% Floor that is only walked over costs as much as floor that is lived in.
% Prune a plan if more than 20% of its area is in halls.
pw_rule_too_much_corridor(Rooms) :-
    pw_share(Rooms, pw_area_of_too_much_corridor, pw_counted_of_too_much_corridor, Percent),
    Percent > 20,
    !.

pw_area_of_too_much_corridor(Room, Millionths) :-
    fetch(Room, area, Stated),
    pw_thousandths(Stated, Area),
    Millionths is Area * 1000.

pw_label_of_too_much_corridor(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [corridor, diele, entry, flur, foyer, hall, hallway, landing, passage, vestibule])
    ->  true
    ).

pw_counted_of_too_much_corridor(Room) :-
    pw_label_of_too_much_corridor(Room).
%% checksum 423c085f

% == The dining room is near the kitchen ==
% Food should pass no more than a pantry on its way to the table.
% Keep a plan only if every dining room is within two doors of a kitchen.
pw_rule_the_dining_room_is_near_the_kitchen(Rooms) :-
    pw_plan(Rooms, Plan),
    pw_singles(pw_test_of_the_dining_room_is_near_the_kitchen, Plan, Singles),
    pw_singles(pw_test2_of_the_dining_room_is_near_the_kitchen, Plan, Singles2),
    pw_singles(pw_test3_of_the_dining_room_is_near_the_kitchen, Plan, Singles3),
    pw_each(Singles, Sources),
    pw_linked_sources(Sources, to(some, Singles3),
                      between(doors, pw_condition_of_the_dining_room_is_near_the_kitchen, Singles2),
                      Plan, Good),
    pw_all_good(Sources, Good),
    !.

pw_label_of_the_dining_room_is_near_the_kitchen(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [dining, diningroom, essen, esszimmer])
    ->  true
    ).

pw_test_of_the_dining_room_is_near_the_kitchen(Room) :-
    pw_label_of_the_dining_room_is_near_the_kitchen(Room).

pw_test2_of_the_dining_room_is_near_the_kitchen(_).

pw_label2_of_the_dining_room_is_near_the_kitchen(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [kitchen, kitchenette, kochen, 'k\\u{FC}che'])
    ->  true
    ).

pw_test3_of_the_dining_room_is_near_the_kitchen(Room) :-
    pw_label2_of_the_dining_room_is_near_the_kitchen(Room).

pw_condition_of_the_dining_room_is_near_the_kitchen(X) :-
    X =< 2.
%% checksum 303adf37

% == A cramped kitchen ==
% Two runs of cupboards with room to pass need about 70 square feet.
% Prune a plan if it has a kitchen at most 70 sq ft in area.
pw_rule_a_cramped_kitchen(Rooms) :-
    pw_member(A, Rooms),
    pw_label_of_a_cramped_kitchen(A),
    fetch(A, area, Area),
    Area =< 70,
    !.

pw_label_of_a_cramped_kitchen(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [kitchen, kitchenette, kochen, 'k\\u{FC}che'])
    ->  true
    ).
%% checksum 2a6cb6bf

% == A small bedroom ==
% A bed, a wardrobe and a way between them need about 80 square feet.
% Prune a plan if it has a bedroom at most 80 sq ft in area.
pw_rule_a_small_bedroom(Rooms) :-
    pw_member(A, Rooms),
    pw_label_of_a_small_bedroom(A),
    fetch(A, area, Area),
    Area =< 80,
    !.

pw_label_of_a_small_bedroom(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [bedroom, chamber, guestroom, kinderzimmer, mainbedroom, masterbedroom, schlafzimmer])
    ->  true
    ).
%% checksum 06b02946

% == A narrow living room ==
% Seats that face each other need ten feet.
% Prune a plan if it has a living room at most 9.999 ft wide, or it has a living room at
% most 9.999 ft deep.
pw_rule_a_narrow_living_room(Rooms) :-
    pw_member(A, Rooms),
    pw_label_of_a_narrow_living_room(A),
    fetch(A, width, Width),
    Width =< 9.999,
    !.
pw_rule_a_narrow_living_room(Rooms) :-
    pw_member(A, Rooms),
    pw_label_of_a_narrow_living_room(A),
    fetch(A, depth, Depth),
    Depth =< 9.999,
    !.

pw_label_of_a_narrow_living_room(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [familyroom, living, livingroom, lounge, parlor, parlour, sitting, sittingroom, wohnen, wohnzimmer])
    ->  true
    ).
%% checksum 7ac1159d

% == A room to live in without a window ==
% People need daylight and air where they stay for hours.
% Prune a plan if it has a bedroom without a window, or it has a living room without a
% window, or it has a dining room without a window.
pw_rule_a_room_to_live_in_without_a_window(Rooms) :-
    pw_member(A, Rooms),
    pw_label_of_a_room_to_live_in_without_a_window(A),
    fetch(A, window, false),
    !.
pw_rule_a_room_to_live_in_without_a_window(Rooms) :-
    pw_member(A, Rooms),
    pw_label2_of_a_room_to_live_in_without_a_window(A),
    fetch(A, window, false),
    !.
pw_rule_a_room_to_live_in_without_a_window(Rooms) :-
    pw_member(A, Rooms),
    pw_label3_of_a_room_to_live_in_without_a_window(A),
    fetch(A, window, false),
    !.

pw_label_of_a_room_to_live_in_without_a_window(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [bedroom, chamber, guestroom, kinderzimmer, mainbedroom, masterbedroom, schlafzimmer])
    ->  true
    ).

pw_label2_of_a_room_to_live_in_without_a_window(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [familyroom, living, livingroom, lounge, parlor, parlour, sitting, sittingroom, wohnen, wohnzimmer])
    ->  true
    ).

pw_label3_of_a_room_to_live_in_without_a_window(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [dining, diningroom, essen, esszimmer])
    ->  true
    ).
%% checksum a163f00b

% == One enters by a hall ==
% A hall keeps draughts, coats and callers out of the living room.
% Add 2 to the score of a plan if it has a hall with an entrance.
pw_rule_one_enters_by_a_hall(Rooms) :-
    pw_member(A, Rooms),
    pw_label_of_one_enters_by_a_hall(A),
    fetch(A, entrance, true),
    !.

pw_label_of_one_enters_by_a_hall(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label,
                  [corridor, diele, entry, flur, foyer, hall, hallway, landing, passage, vestibule])
    ->  true
    ).
%% checksum dcf724e8

% == The kitchen has a window ==
% A window clears steam, and gives the cook something to look at.
% Add 1 to the score of a plan if it has a kitchen with a window.
pw_rule_the_kitchen_has_a_window(Rooms) :-
    pw_member(A, Rooms),
    pw_label_of_the_kitchen_has_a_window(A),
    fetch(A, window, true),
    !.

pw_label_of_the_kitchen_has_a_window(Room) :-
    fetch(Room, label, Label),
    (   pw_member(Label, [kitchen, kitchenette, kochen, 'k\\u{FC}che'])
    ->  true
    ).
%% checksum 17aeac08

% pw_member(?Item, +Items): on backtracking, the items.
pw_member(Item, [Item|_]).
pw_member(Item, [_|Items]) :-
    pw_member(Item, Items).

% pw_length(+Items, -Count): how many items there are.
pw_length([], 0).
pw_length([_|Items], Count) :-
    pw_length(Items, Others),
    Count is Others + 1.

% pw_plan(+Trays, -Plan): the trays, their number, and an open list of what is known of them.
% Rules that start from a Plan work out the sorted runs of each block, and then test them. A run
% From-To is the trays between those boundaries, where boundary 0 is before the first tray.
pw_plan(Trays, plan(Trays, Size, _Known)) :-
    pw_length(Trays, Size).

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

% pw_marks(+Runs, -Marks): the trays that the runs cover, numbered from 0.
pw_marks(Runs, Marks) :-
    pw_set(Mark, ( pw_member(Run, Runs), pw_inside(Run, Mark) ), Marks).

% pw_inside(+Run, -N): on backtracking, the numbers from its start up to, but without, its end.
pw_inside(From-To, N) :-
    From < To,
    (   N = From
    ;   Next is From + 1,
        pw_inside(Next-To, N)
    ).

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
%% checksum 563f4041
