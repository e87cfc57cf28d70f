# The paper's Sokoban experiment.
objectives: [players, crates, balance, solution_length]
generations: 2000
population: 500
maps: 50
grammar: paper
mode: 2020
steps_per_cell: 100000
minimum_share: 0
reevaluations: 0
trade_off: 0
distinct: false
prune: false
