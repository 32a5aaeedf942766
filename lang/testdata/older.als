sig State { after: set State }            -- note[dialect] read as Alloy 4
pred step[s, s': State] { s' in s.after }
