# How often, and by how much, the paper's heuristic misses the optimum, and on which instances.
name: heuristic-misses
reference: exact

instances:
  - name: drawn
    count: 100000
    demand: {log_uniform: [1e3, 1e7]}
    utilization: {uniform: [0.2, 0.95]}
    shipments_per_year: {log_uniform: [4, 4000]}
    setup_cost: {log_uniform: [10, 1000]}
    order_cost: {log_uniform: [10, 10000]}
    product_holding_cost: {log_uniform: [0.5, 20]}
    material_holding_cost: {log_uniform: [0.1, 10]}
    bounds: {m: {max: 1e6}, n: {max: 1e6}}      # wide enough never to cut off the optimum

solvers: [heuristic]
