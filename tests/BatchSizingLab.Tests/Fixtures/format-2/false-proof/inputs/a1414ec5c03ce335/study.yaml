replications: 3
models:
  discount:
    variables: {T: {type: real, min: 0.01, max: 2}}
    cost: D * (10 * (D * T < W) + 9.5 * (T >= W / D)) + 20 / T + D * T
  smooth:
    variables: {T: {type: real, min: 0.01, max: 2}}
    cost: 20 / T + D * T
instances:
  - {name: shop, model: discount, D: 1000, W: 200}
  - {name: plain, model: smooth, D: 1000}
solvers: [{type: random, max_evaluations: 100}]
