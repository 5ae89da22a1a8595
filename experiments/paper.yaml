# Sarker and Yao (2003): their example under the heuristic, enumeration and simulated annealing.
name: paper
replications: 30

instances:
  - name: example
    demand: 4e6
    production_rate: 5e6
    setup_cost: 50
    order_cost: 3000
    product_holding_cost: 1.2
    material_holding_cost: 1
    shipment_size: 1000

solvers:
  - heuristic
  - enumeration
  - name: diagonal              # the moves as the paper prints them
    type: annealing
    neighborhood: diagonal
    cooling: &schedules
      - {type: geometric, rho: [0.85, 0.9, 0.95, 0.99]}
      - {type: lundy-mees, beta: [0.01, 0.05, 0.1, 0.5, 1, 2, 3, 4]}
    max_evaluations: 300000     # enough for rho 0.99 to finish
  - name: box
    type: annealing
    neighborhood: box
    range: [1, 10]
    cooling: *schedules
    max_evaluations: 300000
