# The defaults of TOAD-GAN's own program. On a CPU they take hours.
seed: 1
iterations_per_scale: 4000
checkpoint_every: 200
scales: [0.5, 0.75, 0.88, 1]
steps: 3
width: 64
learning_rate: 0.0005
gradient_penalty: 0.1
reconstruction_weight: 100
noise_weight: 0.1
# Lowest first. When the example is shrunk, a higher rank displaces a lower one.
ranks: ["-", "X", "#", "S%b|", "tT<>[]", "Egkry", "GKRY*B", "oQ!?@C", "DUL12"]
