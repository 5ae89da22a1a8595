replications: 2
tuning: {budget: 80}
instances:
  - {count: 6, demand: 4e6, production_rate: 5e6, shipment_size: 1000, setup_cost: {uniform: [40, 60]},
     order_cost: 3000, product_holding_cost: 1.2, material_holding_cost: 1}
solvers:
  - {name: mine, type: program, command: [python3, flaky.py], settings: {m: {integer: [1, 99]}}}
