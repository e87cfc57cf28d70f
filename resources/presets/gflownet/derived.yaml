# For games that a file defines. Their sizes, controls and clusters are worked out from that file.
# docs/training.md describes each setting.
seed: 1
iterations: auto
batch: 32
checkpoint_every: 100

join:
  clusters: 1
  one_cluster_up_to_area: 0

network:
  hidden: 64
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

diversity:
  key: tuple
  reward: true

reward:
  unplayable: 1.8
  miss: 0.6
  repeat: 0.4
  novelty: 2
  property: none
  costs: []

replay:
  capacity: 1000000
  cluster_capacity: 100
  flips: false
  likelihood: 50
  locked_share: 0.4
  edits: 2

craft:
  enabled: true
  flaws: 0.8
  well_made: 0.5
  share: 0.9
  searched: 1
  tidied: 4
  own: 0

mixture:
  components: 16
  iterations: 100
  tailoring_samples: 400
flip_samples: true
