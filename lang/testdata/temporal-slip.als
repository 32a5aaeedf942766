sig S {}
fact { some S and eventually }            -- error[syntax] expected an expression
