# The paper's CWGAN-GP, whose critic is told the shape and the counts.
network: cwgan-gp
epochs: 300
checkpoint_every: 100
batch: 32
noise: 50
critic_steps: 5
learning_rate: 0.0001
flips: both
swap_colours: false
