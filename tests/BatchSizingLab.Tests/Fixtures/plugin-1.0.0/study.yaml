replications: 3
instances:
  - {demand: 4e6, production_rate: 5e6, shipment_size: 1000, setup_cost: 50,
     order_cost: 3000, product_holding_cost: 1.2, material_holding_cost: 1}
solvers:
  - {name: mine, type: plugin, assembly: Mine.dll, settings: {step: 0.1}, max_evaluations: 100}
