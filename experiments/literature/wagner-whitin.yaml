# Twelve periods of known demand (Wagner and Whitin 1958).
# The data are from the tests of github.com/NiclasPopovic/PaperReplications.
models:
  setups:
    variables:
      y: {type: binary, per: item}              # whether the period has a setup; the items are periods
    define:
      last: if(y, position(), previous(last, 0))        # each period's demand is made at the last setup
    cost: sum(s * y + h * d * (position() - last))
    constraints:
      - last >= 1 or d == 0                     # no setup is needed before the first demand
instances:
  - name: year
    model: setups
    h: 1                                        # for a unit carried to the next period
    items:
      d: [69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56]
      s: [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114]
solvers:
  - name: wagner-whitin                         # the plan that their recursion gives for these data
    type: rule
    set: {y: [1, 0, 1, 0, 1, 0, 0, 1, 0, 1, 1, 0]}
  - name: periodic                              # a setup every n periods, with n from the economic order quantity
    type: rule
    define:
      n: if(sum(h * d) > 0, max(1, round(sqrt(2 * sum(s) / sum(h * d)))), sum(1))
    set:
      y: mod(position() - 1, n) == 0
