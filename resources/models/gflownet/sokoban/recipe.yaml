seed: 1
iterations: 2200
batch: 32
checkpoint_every: 250
sizes: [3x3, 5x5, 7x7, 9x9]
seed_sizes: [3x3]
join:
  clusters: 2
  one_cluster_up_to_area: 25
network:
  hidden: 96
  embedding_hidden: 16
  embedding: 32
  head: 64
  flow_hidden: 32
  context: true
  mask_counts: true
optimiser:
  policy_rate: 0.003
  flow_rate: 0.1
  decay: 0.99
  momentum: 0.7
  cool_down: 0.4
controls:
  - metric: pushed_crates
    scale: mean_side
    noise: [-1, 1]
    tolerance: 1.2
    most: 1.75
  - metric: solution_length
    scale: area
    noise: [-5, 10]
    tolerance: 1.2
    most: 2.9
diversity:
  key: tuple
  tuple:
    - {metric: pushed_crates, step: one}
    - {metric: solution_length, step: side_sum}
  reward: true
reward:
  unplayable: 2.5
  miss: 2.6
  repeat: 1.5
  novelty: 6
  property: solution_length
  costs:
    - {metric: crates, each: 3}
    - {metric: pushed_crates, each: -3}
replay:
  capacity: 1000000
  cluster_capacity: 200
  flips: false
  likelihood: 20
  locked_share: 0.4
  edits: 2
craft:
  enabled: true
  flaws: 2.4
  well_made: 0.5
  share: 0.8
  searched: 4
  tidied: 4
  own: 6
mixture:
  components: 16
  iterations: 100
  tailoring_samples: 400
flip_samples: true
