#lang forge
open "hidden.frg"

sig Jar { lid: set Jar }

pred ok { some Box }
fun max[a, b: Int]: Int { 0 }
fun add[a, b: Int]: Int { 0 }
fun size: Int { 7 }
inst stock { Box = `New + `Newer }

test expect {
  { ok iff some Box } is checked
  { bare iff no Box } is checked
  { (covered iff one Box) and lid in Jar -> Jar and shadows } is checked
  { largest = 2 and max[1, 2] = 0 and add[1, 2] = 0 and size = 7 } is checked
  { #Box = 2 } for stock is checked
  { one Box } for depot is checked
}
