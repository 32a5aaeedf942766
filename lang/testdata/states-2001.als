model Mistakes {
  domain {A}
  op Keep { A' = A }
  inv Moving { Keep }                     -- error[type] describes one state
  assert Twice { Keep' }                  -- error[type] already about two states
}
