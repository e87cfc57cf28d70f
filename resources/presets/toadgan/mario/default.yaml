# A narrower network than that of the paper preset, with fewer and larger steps.
iterations_per_scale: 600
scales: [0.5, 0.75, 1]
width: 32
learning_rate: 0.002
ranks: ["-", "X", "#", "S%b|", "tT<>[]", "Egkry", "GKRY*B", "oQ!?@C", "DUL12"]
