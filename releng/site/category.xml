<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.dsm.monotone.feature">
    <category name="org.dsm.monotone"/>
  </feature>
  <category-def name="org.dsm.monotone" label="Monotone Equation Solver">
    <description>Solve ill-posed equations F(u) = f from noisy data.</description>
  </category-def>
</site>
