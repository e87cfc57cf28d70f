tilewright_experiment: 1
title: Tree-based reconstructive partitioning, in short
description: TRP and the methods that need no network, on the shipped example levels.
seeds: 1..4
samples: 30
modes: [raw]
grids:
  - {games: [mario], methods: [trp, markov, mcmcts]}
  - {games: [zelda-gvgai], methods: [trp, markov, wfc]}
