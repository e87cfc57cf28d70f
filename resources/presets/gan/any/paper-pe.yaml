# The paper's WGAN-GP-PE, whose critic sees only the board.
network: wgan-gp-pe
epochs: 300
checkpoint_every: 100
batch: 32
noise: 5
critic_steps: 5
learning_rate: 0.0001
flips: both
swap_colours: false
