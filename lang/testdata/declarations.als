sig A extends A {}                        -- error[declaration] its own ancestor
sig B { f: B, g: h, h: B }                -- error[unknown-name] only earlier fields
sig B {}                                  -- error[declaration] already a signature
sig C extends B { f: B }                  -- error[declaration] only disjoint signatures
sig S in B {}
sig D extends S {}                        -- error[declaration] subset signature
sig E { e: all0 }                         -- error[unknown-name] cannot call
sig F { e: none }                         -- error[type] always empty
fun all0: set B { B }
pred p[x, x: B] {}                        -- error[declaration] declared twice
fact { some A + D }
run {} for 3 but exactly 4 Int            -- error[scope] always exact
