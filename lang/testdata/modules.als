open util/orderng[A]                      -- error[module] did you mean `util/ordering`
open util/graph                           -- error[module] takes 1 signature
open modules                              -- error[module] opens itself
sig A {}
