# For small levels, which two scales are enough for.
seed: 1
iterations_per_scale: 500
checkpoint_every: 200
scales: [0.75, 1]
steps: 1
width: 24
learning_rate: 0.004
gradient_penalty: 0.1
reconstruction_weight: 100
noise_weight: 0.1
# Lists of tiles, lowest first. With none, objects displace walls and walls displace floor.
ranks: []
