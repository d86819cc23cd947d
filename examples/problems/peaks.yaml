# A constraint of your own, described in the file that uses it.
version: 1

descriptions:
  - name: climbs
    purpose: The values rise in so many stretches, the longest over so many items.
    arguments: {stretches: var, longest: var, heights: vars}
    generators: PATH
    condition: x < y
    properties:
      - NCC == stretches
      - MAX_NCC == longest

variables:
  heights: {length: 7, range: 1..7}

constraints:
  - alldifferent: heights
  - climbs: {stretches: 2, longest: 4, heights: heights}
  - heights[0] > heights[-1]
