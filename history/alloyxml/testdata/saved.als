abstract sig Lamp { label: String }
one sig Bulb extends Lamp { var level: Int }
run saved { some b: Lamp | b.label = "a \"b\"" and b.level = 0 and after always b.level = -3 }
