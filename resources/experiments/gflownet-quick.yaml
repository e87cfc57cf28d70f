tilewright_experiment: 1
title: Multi-size GFlowNets, in short
description: The shipped models, against a Markov chain and a network that has had a tenth of its training.
seeds: 1..4
samples: 500
modes: [raw]
measures: [quality, control]
grids:
  - {games: [sokoban, zelda, dave], methods: [markov, gflownet]}
  - games: [sokoban]
    methods: [gflownet]
    settings:
      300 iterations: {train: true, set: {iterations: 300}}
