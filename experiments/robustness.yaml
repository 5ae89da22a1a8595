# Whether annealing is robust to rho and beta beyond the paper's one instance.
name: robustness
replications: 10

instances:
  - name: drawn
    count: 500
    demand: {log_uniform: [1e3, 1e7]}
    utilization: {uniform: [0.2, 0.95]}
    shipments_per_year: {log_uniform: [4, 1000]}
    setup_cost: {log_uniform: [10, 1000]}
    order_cost: {log_uniform: [10, 10000]}
    product_holding_cost: {log_uniform: [0.5, 20]}
    material_holding_cost: {log_uniform: [0.1, 10]}

solvers:
  - name: sa
    type: annealing
    range: [1, 10]
    cooling:
      - {type: geometric, rho: [0.85, 0.9, 0.95, 0.99]}
      - {type: lundy-mees, beta: [0.01, 0.05, 0.1, 0.5, 1, 2, 3, 4]}
    max_evaluations: 400000     # enough for rho 0.99 to finish on the costliest instance
