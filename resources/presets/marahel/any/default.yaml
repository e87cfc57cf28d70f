# NSGA-II with our changes. docs/scripts.md explains each setting.
size: auto
fill: auto
objectives: [counts, playable, diversity]
targets: []
enough_diversity: 0.3
seed: 1
generations: 200
population: 200
maps: 30
fresh_maps: 1000
checkpoint_every: 20
crossover: 0.7
mutation: 0.3
grammar: extended
mode: current
steps_per_cell: 1500
minimum_share: 0.2
reevaluations: 5
trade_off: 0.3
distinct: true
prune: true
