objectives: [regions, path_gain, playable, diversity]
fill: solid|empty
generations: 400
enough_diversity: 0.2
