# The settings of Zakaria, Fayek and Hadhoud.
# Sizes are width by height here; the paper
# writes height first.
seed: 1
iterations: 10000
batch: 32
checkpoint_every: 250

sizes: [3x3, 4x4, 5x5, 6x6, 7x7]
seed_sizes: [3x3]
join:
  clusters: 2
  one_cluster_up_to_area: 25

network:
  hidden: 128
  embedding_hidden: 16
  embedding: 32
  head: 32
  flow_hidden: 32
  context: false
  mask_counts: false
  side_unit: 1

optimiser:
  policy_rate: 0.001
  flow_rate: 0.01
  decay: 0.99
  momentum: 0
  cool_down: 0

controls:
  - metric: pushed_crates
    scale: mean_side
    noise: [-1, 1]
    tolerance: 0
  - metric: solution_length
    scale: area
    noise: [-5, 10]
    tolerance: 0

diversity:
  key: tuple
  tuple:
    - {metric: pushed_crates, step: one}
    - {metric: solution_length, step: side_sum}
  reward: true

reward:
  unplayable: 1
  miss: 1
  repeat: 0
  novelty: 0
  property: solution_length
  costs: []

replay:
  capacity: 1000000
  cluster_capacity: 1000000
  flips: true
  likelihood: 0
  locked_share: 0
  edits: 0

craft:
  enabled: false

mixture:
  components: 16
  iterations: 100
  tailoring_samples: 0
flip_samples: false
