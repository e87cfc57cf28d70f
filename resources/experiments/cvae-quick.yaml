tilewright_experiment: 1
title: Conditional VAEs for rooms and blends, in short
description: The shipped models, and a network that has had a tenth of its training, on the shipped corpora.
methods: [cvae]
seeds: 1..2
samples: 20
measures: [paper, quality]
grids:
  - games: [crypt, cavern, crypt+cavern]
  - games: [crypt]
    settings:
      400 iterations: {train: true, set: {iterations: 400}}
