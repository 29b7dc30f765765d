% Written by Planwright. Change the rules there and export again: the checksums tell it when
% this file has been edited by hand.
%
% A plan is a list of rooms, storey by storey, from the front back and then from left to
% right. The helpers, which serve rows of trays too, call each a tray. In names and
% comments, \u{HEX} stands for the character with that code.

% prune_plan(+Rooms): succeeds, once, when the plan is pruned.
prune_plan(Rooms) :-
    \+ pw_rule_the_hall_is_central(Rooms),
    !.
prune_plan(Rooms) :-
    \+ pw_rule_two_rooms_on_the_right(Rooms),
    !.
prune_plan(Rooms) :-
    \+ pw_rule_two_or_three_rooms_on_the_left(Rooms),
    !.
prune_plan(Rooms) :-
    \+ pw_rule_kitchen_and_stair_on_the_left(Rooms),
    !.
prune_plan(Rooms) :-
    pw_rule_a_stair_among_the_first_two_rooms(Rooms),
    !.
prune_plan(Rooms) :-
    \+ pw_rule_dining_room_and_parlor_across_from_each_other(Rooms),
    !.

% plan_rule(?Id, ?Kind, ?Name): the rules, in the order of their file.
plan_rule(the_hall_is_central, require, 'The hall is central').
plan_rule(two_rooms_on_the_right, require, 'Two rooms on the right').
plan_rule(two_or_three_rooms_on_the_left, require, 'Two or three rooms on the left').
plan_rule(kitchen_and_stair_on_the_left, require, 'Kitchen and stair on the left').
plan_rule(a_stair_among_the_first_two_rooms, prune, 'A stair among the first two rooms').
plan_rule(dining_room_at_the_front_left, match, 'Dining room at the front left').
plan_rule(parlor_at_the_back_right, match, 'Parlor at the back right').
plan_rule(dining_room_and_parlor_across_from_each_other, require, 'Dining room and parlor across from each other').

% rule_matches(?Id, +Rooms): succeeds once for each rule that matches.
rule_matches(the_hall_is_central, Rooms) :-
    pw_rule_the_hall_is_central(Rooms).
rule_matches(two_rooms_on_the_right, Rooms) :-
    pw_rule_two_rooms_on_the_right(Rooms).
rule_matches(two_or_three_rooms_on_the_left, Rooms) :-
    pw_rule_two_or_three_rooms_on_the_left(Rooms).
rule_matches(kitchen_and_stair_on_the_left, Rooms) :-
    pw_rule_kitchen_and_stair_on_the_left(Rooms).
rule_matches(a_stair_among_the_first_two_rooms, Rooms) :-
    pw_rule_a_stair_among_the_first_two_rooms(Rooms).
rule_matches(dining_room_at_the_front_left, Rooms) :-
    pw_rule_dining_room_at_the_front_left(Rooms).
rule_matches(parlor_at_the_back_right, Rooms) :-
    pw_rule_parlor_at_the_back_right(Rooms).
rule_matches(dining_room_and_parlor_across_from_each_other, Rooms) :-
    pw_rule_dining_room_and_parlor_across_from_each_other(Rooms).

% fetch(+Room, ?Field, ?Value): the only way that the rules read a room.
fetch(Room, Field, Value) :-
    pw_field(Field, Room, Value).

% pw_field(?Field, +Room, ?Value): where a room term has each field.
pw_field(label, room(Value, _, _, _), Value).
pw_field(width, room(_, size(Value, _, _), _, _), Value).
pw_field(depth, room(_, size(_, Value, _), _, _), Value).
pw_field(area, room(_, size(_, _, Value), _, _), Value).
pw_field(stair, room(_, _, features(Value, _, _, _, _, _, _, _), _), Value).
pw_field(fireplace, room(_, _, features(_, Value, _, _, _, _, _, _), _), Value).
pw_field(window, room(_, _, features(_, _, Value, _, _, _, _, _), _), Value).
pw_field(entrance, room(_, _, features(_, _, _, Value, _, _, _, _), _), Value).
pw_field(at_front, room(_, _, features(_, _, _, _, Value, _, _, _), _), Value).
pw_field(at_back, room(_, _, features(_, _, _, _, _, Value, _, _), _), Value).
pw_field(at_left, room(_, _, features(_, _, _, _, _, _, Value, _), _), Value).
pw_field(at_right, room(_, _, features(_, _, _, _, _, _, _, Value), _), Value).
pw_field(left, room(_, _, _, rect(Value, _, _, _)), Value).
pw_field(front, room(_, _, _, rect(_, Value, _, _)), Value).
pw_field(right, room(_, _, _, rect(_, _, Value, _)), Value).
pw_field(back, room(_, _, _, rect(_, _, _, Value)), Value).
%% checksum 69e533db

% == The hall is central ==
% Keep a plan only if it has a room, then directly a hall, then directly a room, along the
% front.
pw_rule_the_hall_is_central(Rooms) :-
    pw_row(front, Rooms, Row),
    pw_rule_the_hall_is_central__1(Row),
    !.

pw_rule_the_hall_is_central__1(Rooms) :-
    pw_append(_, [_, B, _|_], Rooms),
    fetch(B, label, hall),
    !.
%% checksum f470d5ac

% == Two rooms on the right ==
% Keep a plan only if it has exactly two rooms right of the hall.
pw_rule_two_rooms_on_the_right(Rooms) :-
    pw_row(right_of(hall), Rooms, Row),
    pw_rule_two_rooms_on_the_right__1(Row),
    !.

pw_rule_two_rooms_on_the_right__1(Rooms) :-
    pw_length(Rooms, Count),
    Count =:= 2,
    !.
%% checksum 63200f4b

% == Two or three rooms on the left ==
% A stair counts as a room.
% Keep a plan only if it has two to three rooms left of the hall.
pw_rule_two_or_three_rooms_on_the_left(Rooms) :-
    pw_row(left_of(hall), Rooms, Row),
    pw_rule_two_or_three_rooms_on_the_left__1(Row),
    !.

pw_rule_two_or_three_rooms_on_the_left__1(Rooms) :-
    pw_length(Rooms, Count),
    Count >= 2,
    Count =< 3,
    !.
%% checksum 483653bd

% == Kitchen and stair on the left ==
% Keep a plan only if left of the hall, it has a kitchen, and it has a stair.
pw_rule_kitchen_and_stair_on_the_left(Rooms) :-
    pw_row(left_of(hall), Rooms, Row),
    pw_rule_kitchen_and_stair_on_the_left__1(Row),
    !.

pw_rule_kitchen_and_stair_on_the_left__1(Rooms) :-
    (   pw_member(A, Rooms),
        fetch(A, label, kitchen)
    ->  true
    ),
    pw_member(A2, Rooms),
    fetch(A2, label, stair),
    !.
%% checksum 48b64918

% == A stair among the first two rooms ==
% Prune a plan if left of the hall, it begins with these side by side, in this order:
% - a stretch, possibly empty, with at most one room
% - a stair
pw_rule_a_stair_among_the_first_two_rooms(Rooms) :-
    pw_row(left_of(hall), Rooms, Row),
    pw_rule_a_stair_among_the_first_two_rooms__1(Row),
    !.

pw_rule_a_stair_among_the_first_two_rooms__1(Rooms) :-
    Rooms = Rest,
    pw_append(Gap, [A|_], Rest),
    fetch(A, label, stair),
    pw_length(Gap, Count),
    Count =< 1,
    !.
%% checksum 662c81f3

% == Dining room at the front left ==
% A plan matches if it has a dining room at the very front and at the very left.
pw_rule_dining_room_at_the_front_left(Rooms) :-
    pw_member(A, Rooms),
    fetch(A, label, dining_room),
    fetch(A, at_front, true),
    fetch(A, at_left, true),
    !.
%% checksum f3b5b5f2

% == Parlor at the back right ==
% A plan matches if it ends with a parlor, right of the hall.
pw_rule_parlor_at_the_back_right(Rooms) :-
    pw_row(right_of(hall), Rooms, Row),
    pw_rule_parlor_at_the_back_right__1(Row),
    !.

pw_rule_parlor_at_the_back_right__1(Rooms) :-
    pw_append(_, [A], Rooms),
    fetch(A, label, parlor),
    !.
%% checksum 9b9a0a17

% == Dining room and parlor across from each other ==
% If either is in its corner, so is the other.
% Keep a plan only if at least one of these is true:
% - it matches "Dining room at the front left", and it matches "Parlor at the back right"
% - it does not match "Dining room at the front left", and it does not match "Parlor at the
% back right"
pw_rule_dining_room_and_parlor_across_from_each_other(Rooms) :-
    pw_rule_dining_room_at_the_front_left(Rooms),
    pw_rule_parlor_at_the_back_right(Rooms),
    !.
pw_rule_dining_room_and_parlor_across_from_each_other(Rooms) :-
    \+ pw_rule_dining_room_at_the_front_left(Rooms),
    \+ pw_rule_parlor_at_the_back_right(Rooms),
    !.
%% checksum 09db80f5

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

% pw_set(+Template, +Goal, -Set): the sorted, distinct solutions, of which there may be none.
pw_set(Template, Goal, Set) :-
    pw_keep(Sorted, ( findall(Template, Goal, Found), sort(Found, Sorted) ), Set).

% pw_keep(+Template, +Goal, -Result): the one solution of Goal. Backtracking frees the memory
% that it used, which matters in a system without garbage collection.
pw_keep(Template, Goal, Result) :-
    findall(Template, Goal, [Result]).
%% checksum 1053a7d5
