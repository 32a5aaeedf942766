sig A { f: A, g: A -> B }
sig B { f: B, count: Int }
sig C { broken: Missing }                 -- error[unknown-name] Missing
pred p[a: A] { some a }
fun n: Int { A -> A }                     -- error[arity] declared with arity 1
pred q[x: Nowhere] { x.f = x.g.g.g }      -- error[unknown-name] Nowhere

fact noKnockOn { some C.broken.f and q[A] and all y: broken | y = y.f }

fact independent {
  some f                                  -- error[ambiguous] \(A <: f\).*field A <: f.*field B <: f
  A in g                                  -- error[arity] arity 1 \(A\).*arity 3 \(A->A->B\)
  some ^g                                 -- error[arity] binary relation
  some A.B                                -- error[arity] two sets
  some g <: f                             -- error[arity] set on its left
  A                                       -- error[type] put `some` before it
  A > 1                                   -- error[type] put # before it
  p[B]                                    -- error[type] disjoint from the parameter
  p                                       -- error[type] takes 1 argument
  p[A, A]                                 -- error[type] takes only 1
  p(A)                                    -- error[syntax] square brackets
  some B.cuont                            -- error[unknown-name] did you mean `count`
  some A one -> B                         -- error[syntax] multiplicity belongs
  (some A) = (some B)                     -- error[type] iff
  some { s: set A | no s }                -- error[arity] single atoms
  some this                               -- error[unknown-name] only inside a signature
}

fact resolvedByContext { all a: A, b: B | a.f in A and f.b = b and A -> A in f and some (B <: f) }

let loop[x] = loop[x]                     -- error[recursion] without end
fact { some loop[A] }

check p                                   -- error[unknown-name] check \{ p \}
run {} for 3 but 2 D                      -- error[unknown-name] no signature named `D`
