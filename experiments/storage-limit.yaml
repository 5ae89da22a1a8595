# The paper's cost typed as a formula, with a limit on how much material one order may bring.
name: storage-limit

models:
  capped:
    variables:
      m: {min: 1, max: 500}
      n: {min: 1, max: 100}
    define:
      Q: m * x
      CC: (u + 1) * Hp + Hi * (u - 1)
    cost: D / Q * (Ap + Ai / n) + Q / 2 * (CC + n * Hi) - x * Hp / 2
    constraints:
      - n * Q <= capacity

instances:
  - name: store
    model: capped
    D: 4e6
    u: 0.8
    x: 1000
    Ap: 50
    Ai: 3000
    Hp: 1.2
    Hi: 1
    capacity: [1e4, 2.5e4, 5e4, 1e5, 2e5]

solvers:
  - enumeration
  - {type: annealing, cooling: {type: geometric, rho: 0.85}, max_evaluations: 20000}
  - {type: genetic, max_evaluations: 20000}
  - {type: descent, max_evaluations: 20000}
  - {type: random, max_evaluations: 20000}
