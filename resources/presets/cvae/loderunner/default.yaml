iterations: 5000
kl_weight: 10
