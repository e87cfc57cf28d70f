# A narrower network than that of the paper preset, with fewer and larger steps.
seed: 1
iterations_per_scale: 600
checkpoint_every: 200
scales: [0.5, 0.75, 1]
steps: 1
width: 32
learning_rate: 0.002
gradient_penalty: 0.1
reconstruction_weight: 100
noise_weight: 0.1
# Lowest first. When the example is shrunk, a higher rank displaces a lower one.
ranks: ["-", "X", "#", "S%b|", "tT<>[]", "Egkry", "GKRY*B", "oQ!?@C", "DUL12"]
