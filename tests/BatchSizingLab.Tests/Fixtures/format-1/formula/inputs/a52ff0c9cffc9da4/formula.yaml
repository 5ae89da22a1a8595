replications: 2
models:
  bumpy:
    variables: {a: {min: -20, max: 60}, b: {max: 45}}
    define: {w: exp(a / 17) + b ^ 1.3}
    cost: w + p * ln(b + abs(a)) - 9 * sqrt(b) + floor(a / 7) ^ 2
    constraints: [a * b >= need]
instances:
  - {name: open, model: bumpy, p: 2.5, need: 900}
  - {name: impossible, model: bumpy, p: 2.5, need: 1e6}
solvers:
  - enumeration
  - {type: annealing, cooling: [{type: geometric, rho: 0.5}, linear, logarithmic], inner_iterations: 20, max_evaluations: 900}
  - {type: descent, max_evaluations: 50}
  - {type: random, max_evaluations: 50}
