sig S {}
pred step[s, s': S] { s = s' }            -- note[dialect] read as Alloy 4
fact { some S and }                       -- error[syntax] `and` has nothing on its right
