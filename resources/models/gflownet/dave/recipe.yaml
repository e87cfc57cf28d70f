seed: 1
iterations: 3000
batch: 32
checkpoint_every: 250
sizes: [4x3, 6x7, 11x7, 14x10]
seed_sizes: [4x3]
join:
  clusters: 2
  one_cluster_up_to_area: 0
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
  - metric: solution_length
    scale: area
    noise: [-5, 10]
    tolerance: 0.8
  - metric: jumps
    scale: longest_side
    noise: [-1, 2]
    tolerance: 1.2
  - metric: spikes
    scale: area
    noise: [-2, 2]
    tolerance: 0.4
    most: 0.15
diversity:
  key: tuple
  tuple:
    - {metric: jumps, step: one}
    - {metric: solution_length, step: mean_side}
    - {metric: spikes, step: one}
  reward: true
reward:
  unplayable: 2.5
  miss: 2.5
  repeat: 0.4
  novelty: 1
  property: none
  costs:
    - {metric: diamonds, each: 2.5}
replay:
  capacity: 1000000
  cluster_capacity: 50
  flips: false
  likelihood: 22
  locked_share: 0.4
  edits: 2
craft:
  enabled: true
  flaws: 0.7
  well_made: 0.5
  share: 0.7
  searched: 1
  tidied: 4
  own: 0
mixture:
  components: 16
  iterations: 100
  tailoring_samples: 400
flip_samples: true
