% Answers graphmodel's instances with SWI-Prolog's library(clpfd):
%
%     graphmodel crosscheck circuit --program 'swipl examples/clpfd.pl'
%
% To test another constraint, add a clause to holds/2.

:- use_module(library(clpfd)).
:- use_module(library(http/json)).
:- initialization(main, main).

main :-
    prompt(_, ''),
    repeat,
    read_line_to_string(user_input, Line),
    (   Line == end_of_file
    ->  !
    ;   atom_json_dict(Line, Instance, [value_string_as(atom)]),
        get_dict(constraint, Instance, Name),
        get_dict(args, Instance, Arguments),
        reply(Name, Arguments, Reply),
        writeln(Reply),
        flush_output,
        fail
    ).

reply(Name, _, unsupported) :- \+ clause(holds(Name, _), _), !.
reply(Name, Arguments, true) :- holds(Name, Arguments), !.
reply(_, _, false).

holds(alldifferent, [Values]) :-
    all_distinct(Values).
holds(circuit, [Nodes]) :-
    sort(index, @<, Nodes, InOrder),
    maplist(get_dict(succ), InOrder, Successors),
    circuit(Successors).
holds(element, [Index, Table, Value]) :-
    element(Index, Table, Value).
holds(in_relation, [Tuple, Tuples]) :-
    tuples_in([Tuple], Tuples).
holds(increasing, [Values]) :-
    chain(Values, #=<).
holds(lex_chain_lesseq, [Vectors]) :-
    lex_chain(Vectors).
holds(sum_ctr, [Values, Comparison, Total]) :-
    relation(Comparison, Relation),
    sum(Values, Relation, Total).

relation(=, #=).
relation('!=', #\=).
relation(<, #<).
relation('<=', #=<).
relation(>, #>).
relation(>=, #>=).
