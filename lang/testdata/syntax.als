sig A { f: A g: A }                       -- error[syntax] comma is missing
sig B { set: A }                          -- error[syntax] `set` is a keyword
fact { some A and }                       -- error[syntax] `and` has nothing on its right
fact { some (A + B }                      -- error[syntax] the `\(` on line 4 is not closed
fact { all a in A | some a }              -- error[syntax] declared with a colon
fact { p(A, B) }                          -- error[syntax] square brackets
fact { A = {A, B} }                       -- error[syntax] write a set with \+
fact { some A else no A }                 -- error[syntax] needs an `implies`
fact { #A / 2 = 1 }                       -- error[syntax] div\[a, b\]
pred p: A { A }                           -- error[syntax] declare a `fun`
run {} for 3, 4 A                         -- error[syntax] `but`
sig Fine {}
fcat { some A }                           -- error[syntax] did you mean `fact`
fact { some A                             -- error[syntax] never closed
