iterations: 5000
