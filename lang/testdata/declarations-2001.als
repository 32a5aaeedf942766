model Mistakes {
  domain {A}
  state {
    S: S                                  -- error[declaration] cycle
    r: A -> Z                             -- error[unknown-name] `Z`
    T: r                                  -- error[type] a set is needed
  }
}
