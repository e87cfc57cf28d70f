# A lean network that trains in about a minute. docs/rooms.md explains each setting.
seed: 1
iterations: 4000
epochs: 0
checkpoint_every: 1000
latent: 8
hidden: [128, 128]
output: softmax
batch: 64
learning_rate: 0.002
decay: 0.2
decay_every: 0.8
kl_weight: 1
kl_warm_up: 0.1
balance: 0.7
mirror: 0
redoor: 1
corpus: paper
corrections: []
