# Single columns, with the network that the TRP paper has for Zelda. Training is short and the noise is strong,
# because a network that knows a small example by heart only repeats it.
seed: 1
iterations: 100
checkpoint_every: 100
chunk_width: 1
hidden: 256
latent: 4
batch: 32
learning_rate: 0.001
noise_variance: 0.1
