tilewright_experiment: 1
title: Conditional WGANs for puzzle boards, in short
description: The shipped model, against our network and the paper's after a few steps of training.
games: [garden]
methods: [gan]
seeds: 1..2
settings:
  shipped: {}
  guided at 60 steps: {train: true, set: {iterations: 60}}
  CWGAN-GP at 20 steps: {train: true, config: paper, set: {epochs: 0, iterations: 20}}
samples: 100
measures: [paper, quality]
modes: [raw]
