% report_selection(Constraint, Ids): the invariants that section 5 of SICS report T2005:07
% lists for Constraint. The first 18 below are posted on each of two graphs, which makes 51.

report_selection(group,
    [ 'P9', 'P16', 'P17', 'P24', 'P25', 'P36', 'P37', 'P38', 'P56', 'P57.1', 'P58', 'P69',
      'P70', 'P81', 'P82.1', 'P92', 'P112', 'P113',
      'P127.1', 'P128.1', 'P129', 'P130', 'P134', 'P136', 'P139', 'P146', 'P148', 'P151',
      'P153', 'P155', 'P158', 'P160', 'P162' ]).
