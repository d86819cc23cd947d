# Eight nurses rotate through one roster: every week, all move down one row.
version: 1
workers: 8
work_block: [3, 5]
off_block: [2, 3]
shifts:
  early:
    block: [2, 4]
    demand: [3, 3, 2, 3, 3, 2, 2]  # Monday to Sunday
  late:
    block: [2, 4]
    demand: [2, 2, 2, 2, 2, 1, 1]
  night:
    block: [2, 3]
    demand: [1, 1, 1, 1, 1, 1, 1]
forbidden:
  - [late, early]
  - [night, early]
  - [night, late]
