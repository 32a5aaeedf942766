#lang forge
sig Box { size: one Int }

pred ok { no Box }
pred bare { ok }
pred lid { one Box }
pred covered { lid }
pred shadows { all ok: Box | ok in Box }
fun largest: Int { max[add[1, 1] + 1] }
inst stock { Box = `Old }
inst depot { stock }
