#lang forge/temporal
abstract sig Lamp { var wire: lone Lamp }
var sig On, Off extends Lamp {}
var sig Dim extends On { var level: one Int }

var sig Visitor {}
var sig Seated, Standing extends Visitor {}

sig Door {}
sig Sealed extends Door {}
var sig Ajar extends Door {}
var one sig Main extends Door {}

test expect {
  { some l: Off | next_state l in On and next_state next_state l in Dim } is sat
  { some v: Seated | next_state (v not in Visitor and next_state v in Standing) } is sat
  { some d: Door - Ajar | eventually d in Ajar } is sat
  { always (Lamp = On + Off and no On & Off and Dim in On and level.Int = Dim and Seated in Visitor) } is checked
  { always no Ajar & (Sealed + Main) } is checked
  { eventually Main' != Main } is unsat
  { some Lamp and no On and eventually no Off } for exactly 5 Lamp is sat
}

test expect scopes {
  { eventually #On = 3 } for 4 Lamp, 2 On is unsat
  { #Lamp = 4 and all l: Lamp | eventually l in On } for 4 Lamp, 2 On is sat
  { always (#On = 2 and On' = On) } for 4 Lamp, exactly 2 On is checked
  { eventually #On = 5 } for 8 Lamp is unsat
  { eventually some disj a, b, c: On | true } for exactly 5 Lamp, 2 On, 2 Int is unsat
  { eventually some disj a, b: On | true } for exactly 5 Lamp, 2 On, 2 Int is sat
  { some Lamp and always no Off } for exactly 9 Lamp, 7 On is unsat
}

test expect bounds {
  { `A in Off and eventually `A in On } for { Lamp = `A + `B } is sat
  { eventually `B in On } for { Lamp = `A + `B  On in `A } is unsat
  { always `A in On } for { Lamp = `A + `B  On ni `A } is checked
}
