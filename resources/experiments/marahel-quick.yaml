tilewright_experiment: 1
title: Evolved Marahel scripts, in short
description: The shipped scripts, against those of a small and short evolution.
games: [maze, zelda, sokoban]
methods: [marahel]
seeds: 1..2
settings:
  shipped: {}
  10 generations:
    train: true
    set: {generations: 10, population: 50, maps: 10, fresh_maps: 50}
samples: 200
measures: [paper, quality]
modes: [raw]
