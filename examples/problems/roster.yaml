# Two weeks for one nurse, with as few night shifts as the rules allow.
version: 1
symbols: [off, D, N]

variables:
  days: {length: 14, values: [off, D, N]}
  worked: 8..10

constraints:
  - days[0] == N
  - name: a free weekend
    formula: count(days[5:7], off) == 2 or count(days[12:14], off) == 2
  - name: work blocks
    runs: {variables: days, values: [D, N], length: 3..5, total: worked}
  - name: rest
    runs: {variables: days, values: [off], length: 2..4, border: open}
  - name: night blocks
    runs: {variables: days, values: [N], length: 2..3}
  - name: no day after a night
    forbidden: {variables: days, patterns: [[N, D]]}
  - name: contract
    cardinality: {variables: days, counts: {D: 4..6}}

minimize: count(days, N)
