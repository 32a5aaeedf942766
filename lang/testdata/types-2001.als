model Mistakes {
  domain {A, fixed B}
  state { r: A -> B  t[B]: A -> A }
  cond C (a: A) { some a }
  cond Mixed { some A + B }               -- error[type] one has A, and the other B
  cond Astray { some B.r }                -- error[type] leads from A, and not from B
  cond Closure { some A.+r }              -- error[type] within one domain
  cond Fixed { some B' }                  -- error[type] is fixed
  cond Loose { all x | x = x }            -- error[type] give it a bound
  cond Index { some A.t }                 -- error[type] needs an index
  cond Few { C }                          -- error[type] takes 1 argument
  cond Wrong { C (B) }                    -- error[type] one has B, and the other A
  cond Variable { all a: A | some a' }    -- error[type] only a state component
  cond Later { some A and some B }        -- error[unknown-name] has && for that
  cond Slip { some A.rr }                 -- error[unknown-name] no set or relation
  cond Bare { A }                         -- error[type] a formula is needed
}
