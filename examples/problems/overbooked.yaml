# No solution: graphinv solve prints the rules that conflict and exits with 1.
version: 1

variables:
  days: {length: 28, range: 0..1}
  worked: 17..20

constraints:
  - days[0] == 1
  - name: work blocks
    group:
      variables: days
      values: [1]
      ngroup: 3
      min_size: 2..3
      max_size: 4..5
      nval: worked
