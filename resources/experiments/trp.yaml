# --data must name a folder with mario-1-1.txt, mario-1-2.txt, zelda-1.txt and zelda-2.txt, which cannot be shipped.
# They are in https://github.com/emily-halina/TRP.
tilewright_experiment: 1
title: Tree-based reconstructive partitioning
description: >-
  Halina and Guzdial's Tables 1 to 6: TRP against six other methods that learn from one or two levels. Mario is judged
  by their test. The published figures are those of their TRP-Variety.
seeds: 1..5
modes: [raw]
rules: paper
grids:
  - title: 1-1
    games: [mario]
    examples: [mario-1-1.txt]
    samples: 100
    methods: [trp]
    settings:
      variety: {}
      fixed: {params: {t: 2, s: 9, e: 0.67}}
      authors: {config: authors}
  - {title: 1-1, games: [mario], examples: [mario-1-1.txt], samples: 100,
     methods: [sturgeon, markov], params: {keep_frame: off}}
  - {title: 1-1, games: [mario], examples: [mario-1-1.txt], samples: 100,
     methods: [toadgan], train: true, params: {keep_frame: off}}
  - title: 1-2
    games: [mario]
    examples: [mario-1-2.txt]
    samples: 100
    methods: [trp]
    settings:
      variety: {}
      fixed: {params: {t: 2, s: 9, e: 0.67}}
      authors: {config: authors}
  - {title: 1-2, games: [mario], examples: [mario-1-2.txt], samples: 100,
     methods: [sturgeon, markov], params: {keep_frame: off}}
  - {title: 1-2, games: [mario], examples: [mario-1-2.txt], samples: 100,
     methods: [toadgan], train: true, params: {keep_frame: off}}
  - title: both levels
    games: [mario]
    examples: [mario-1-1.txt, mario-1-2.txt]
    samples: 100
    methods: [trp]
    settings:
      variety: {}
      fixed: {params: {t: 2, s: 9, e: 0.67}}
      authors: {config: authors}
  - {title: both levels, games: [mario], examples: [mario-1-1.txt, mario-1-2.txt], samples: 100,
     methods: [mcmcts], params: {leap: 0, keep_frame: off}}
  - {title: both levels, games: [mario], examples: [mario-1-1.txt, mario-1-2.txt], samples: 100,
     methods: [autoencoder], train: true, config: paper, params: {keep_frame: off}}
  - title: level 1
    games: [zelda-gvgai]
    examples: [zelda-1.txt]
    samples: 50
    methods: [trp]
    settings:
      variety: {}
      fixed: {params: {t: 1, s: 2, e: 0.25}}
      authors: {config: authors, params: {keep_frame: off}}
  - {title: level 1, games: [zelda-gvgai], examples: [zelda-1.txt], samples: 50,
     methods: [wfc], params: {n: 2, edges: off, keep_frame: off}}
  - {title: level 1, games: [zelda-gvgai], examples: [zelda-1.txt], samples: 50,
     methods: [markov], params: {keep_frame: off}}
  - title: level 2
    games: [zelda-gvgai]
    examples: [zelda-2.txt]
    samples: 50
    methods: [trp]
    settings:
      variety: {}
      fixed: {params: {t: 1, s: 2, e: 0.25}}
      authors: {config: authors, params: {keep_frame: off}}
  - {title: level 2, games: [zelda-gvgai], examples: [zelda-2.txt], samples: 50,
     methods: [wfc], params: {n: 2, edges: off, keep_frame: off}}
  - {title: level 2, games: [zelda-gvgai], examples: [zelda-2.txt], samples: 50,
     methods: [markov], params: {keep_frame: off}}
  - title: both levels
    games: [zelda-gvgai]
    examples: [zelda-1.txt, zelda-2.txt]
    samples: 50
    methods: [trp]
    settings:
      variety: {}
      fixed: {params: {t: 1, s: 2, e: 0.25}}
      authors: {config: authors, params: {keep_frame: off}}
  - {title: both levels, games: [zelda-gvgai], examples: [zelda-1.txt, zelda-2.txt], samples: 50,
     methods: [autoencoder], train: true, config: paper, params: {keep_frame: off}}
published:
  - {grid: 1-1, game: mario, step: quality-raw, figures: {playable: 0.85, plagiarism: 87.79, self_similarity: 83.3}}
  - {grid: 1-2, game: mario, step: quality-raw, figures: {playable: 0.9, plagiarism: 78.42, self_similarity: 75.9}}
  - {grid: both levels, game: mario, step: quality-raw, figures: {playable: 0.88, plagiarism: 72.9, self_similarity: 71.4}}
  - {grid: level 1, game: zelda-gvgai, step: quality-raw, figures: {playable: 0.84, plagiarism: 87.11, self_similarity: 84.46}}
  - {grid: level 2, game: zelda-gvgai, step: quality-raw, figures: {playable: 0.72, plagiarism: 90.44, self_similarity: 89.29}}
  - {grid: both levels, game: zelda-gvgai, step: quality-raw, figures: {playable: 0.74, plagiarism: 78.38, self_similarity: 76.58}}
