# Where one order starts to feed two batches. The paper says that n = 1 up to an order cost of 25;
# column n of instances.csv shows that it stays 1 up to 51.
name: order-cost

instances:
  - name: example
    demand: 4e6
    production_rate: 5e6
    setup_cost: 50
    order_cost: {from: 0, to: 100, step: 1}
    product_holding_cost: 1.2
    material_holding_cost: 1
    shipment_size: 1000

solvers: [exact, heuristic, lot-for-lot]
