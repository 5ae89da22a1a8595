seeds: [1, 2]
replications: 2
instances:
  - file: plants.csv
    bounds: {m: {max: 100000}}
  - name: drawn
    delivery: [during-lot, continuous]
    purchasing: orders-per-run
    demand: {log_uniform: [1e3, 1e6]}
    utilization: {uniform: [0.2, 0.9]}
    shipments_per_year: {integer: [100, 300]}
    setup_cost: 400
    product_holding_cost: 2
    materials: [{count: 3, order_cost: {integer: [5, 50]}, material_holding_cost: {choice: [1, 3]}}]
solvers:
  - heuristic
  - separate
  - lot-for-lot
  - {type: annealing, neighborhood: [box, diagonal, single], max_evaluations: 900}
  - {type: genetic, max_evaluations: 400}
