% Written by Planwright. Change the rules there and export again: the checksums tell it when
% this file has been edited by hand.
%
% A plan is a list of trays. In names and comments, \u{HEX} stands for the character with
% that code.

% prune_plan(+Trays): succeeds, once, when the plan is pruned.
prune_plan(Trays) :-
    pw_rule_two_passages_in_a_row(Trays),
    !.
prune_plan(Trays) :-
    pw_rule_a_passage_at_an_end(Trays),
    !.
prune_plan(Trays) :-
    \+ pw_rule_somewhere_for_the_kitchen(Trays),
    !.

% plan_rule(?Id, ?Kind, ?Name): the rules, in the order of their file.
plan_rule(two_passages_in_a_row, prune, 'Two passages in a row').
plan_rule(a_passage_at_an_end, prune, 'A passage at an end').
plan_rule(somewhere_for_the_kitchen, require, 'Somewhere for the kitchen').

% rule_matches(?Id, +Trays): succeeds once for each rule that matches.
rule_matches(two_passages_in_a_row, Trays) :-
    pw_rule_two_passages_in_a_row(Trays).
rule_matches(a_passage_at_an_end, Trays) :-
    pw_rule_a_passage_at_an_end(Trays).
rule_matches(somewhere_for_the_kitchen, Trays) :-
    pw_rule_somewhere_for_the_kitchen(Trays).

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
%% checksum be36eae2

% == Two passages in a row ==
% A narrow tray is a passage, and one is enough.
% Prune a plan if it has a row of two 4 ft trays.
pw_rule_two_passages_in_a_row(Trays) :-
    pw_append(_, [A, B|_], Trays),
    fetch(A, width, Width),
    Width =:= 4,
    fetch(B, width, Width2),
    Width2 =:= 4,
    !.
%% checksum 567a9a27

% == A passage at an end ==
% It would lead nowhere.
% Prune a plan if it has a 4 ft tray at one end or both.
pw_rule_a_passage_at_an_end(Trays) :-
    (   Trays = [A|_]
    ;   pw_append(_, [A], Trays)
    ),
    fetch(A, width, Width),
    Width =:= 4,
    !.
%% checksum 2786da75

% == Somewhere for the kitchen ==
% It needs a wide tray with services.
% Keep a plan only if it has a 12 ft tray with a dense machine.
pw_rule_somewhere_for_the_kitchen(Trays) :-
    pw_member(A, Trays),
    fetch(A, width, Width),
    Width =:= 12,
    fetch(A, machine, dense),
    !.
%% checksum c3b7e4fb

% pw_member(?Item, +Items): on backtracking, the items.
pw_member(Item, [Item|_]).
pw_member(Item, [_|Items]) :-
    pw_member(Item, Items).

% pw_append(?Front, ?Back, +Items): on backtracking, the ways to cut the items in two.
pw_append([], Items, Items).
pw_append([Item|Front], Back, [Item|Items]) :-
    pw_append(Front, Back, Items).
%% checksum 6ff6a30d
