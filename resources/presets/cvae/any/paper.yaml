# The paper's network and training. On a CPU it takes hours.
seed: 1
iterations: 1
epochs: 10000
checkpoint_every: 2000
latent: 8
hidden: [1024, 512, 256]
output: sigmoid
batch: 32
learning_rate: 0.001
# The paper's text has 0.01; the first author's code for the same network has 0.1, and the warm-up.
decay: 0.1
decay_every: 0.25
kl_weight: 1
kl_warm_up: 0.25
balance: 0
mirror: 0
redoor: 0
corpus: paper
corrections: []
