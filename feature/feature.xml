<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.dsm.monotone.feature" label="Monotone Equation Solver" version="1.1.0.qualifier"
    provider-name="Monotone Equation Solver project" plugin="org.dsm.monotone">
  <description>
Solves ill-posed equations F(u) = f from noisy data by the Dynamical Systems Method of Hoang and Ramm. Type the equation as on paper, press Solve, and watch it converge.
  </description>
  <copyright>
Copyright the contributors to the Monotone Equation Solver project.
  </copyright>
  <license url="https://www.eclipse.org/legal/epl-2.0/">
Monotone Equation Solver is made available under the terms of the Eclipse Public License 2.0 (EPL-2.0), https://www.eclipse.org/legal/epl-2.0/

It installs these libraries, each as a separate bundle with its classes unchanged:

- JFreeChart, JFreeChart-SWT and SWTGraphics2D: GNU Lesser General Public License 2.1 or later
- EJML, Gson and Apache Commons Numbers: Apache License 2.0
- FastCSV: MIT License

The plug-in embeds these, also unchanged:

- GuessEncoding, MAT File Library, Apache Commons Lang, Compress-LZF and LZ4 Java: Apache License 2.0
- jHDF and SLF4J: MIT License

The plug-in org.dsm.monotone holds their notices and terms in NOTICE and licenses/.
  </license>
  <plugin id="org.dsm.monotone" version="0.0.0"/>
  <plugin id="org.dsm.monotone.lib.ejml-core" version="0.0.0"/>
  <plugin id="org.dsm.monotone.lib.ejml-ddense" version="0.0.0"/>
  <plugin id="org.dsm.monotone.lib.ejml-dsparse" version="0.0.0"/>
  <plugin id="org.dsm.monotone.lib.jfreechart" version="0.0.0"/>
  <plugin id="org.dsm.monotone.lib.jfreechart-swt" version="0.0.0"/>
  <plugin id="org.dsm.monotone.lib.swtgraphics2d" version="0.0.0"/>
  <plugin id="com.google.gson" version="0.0.0"/>
  <plugin id="de.siegmar.fastcsv" version="0.0.0"/>
  <plugin id="org.apache.commons.numbers.core" version="0.0.0"/>
  <plugin id="org.apache.commons.numbers.fraction" version="0.0.0"/>
  <plugin id="org.apache.commons.numbers.gamma" version="0.0.0"/>
</feature>
