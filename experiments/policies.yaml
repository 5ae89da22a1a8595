# All nine policies on the plants of a table. instances.csv has each policy's best cost and its parts.
name: policies

instances:
  - file: plants.csv
    delivery: [after-lot, during-lot, continuous]
    purchasing: [runs-per-order, orders-per-run, lot-for-lot]

solvers: [exact, heuristic, separate, lot-for-lot]
