<?xml version="1.0" encoding="UTF-8"?>
<feature id="dev.stepdown.headless.feature" label="Stepdown Headless" version="0.3.0.qualifier" provider-name="Stepdown">
  <description>Degree reduction of CAD files with a proven tolerance, without a user interface.</description>
  <plugin id="dev.stepdown.geometry" version="0.0.0"/>
  <plugin id="dev.stepdown.reduce" version="0.0.0"/>
  <plugin id="dev.stepdown.fit" version="0.0.0"/>
  <plugin id="dev.stepdown.brep" version="0.0.0"/>
  <plugin id="dev.stepdown.model" version="0.0.0"/>
  <plugin id="dev.stepdown.drawing" version="0.0.0"/>
  <plugin id="dev.stepdown.quality" version="0.0.0"/>
  <plugin id="dev.stepdown.analytic" version="0.0.0"/>
  <plugin id="dev.stepdown.repair" version="0.0.0"/>
  <plugin id="dev.stepdown.conform" version="0.0.0"/>
  <plugin id="dev.stepdown.exchange" version="0.0.0"/>
  <plugin id="dev.stepdown.format.step" version="0.0.0"/>
  <plugin id="dev.stepdown.format.dxf" version="0.0.0"/>
  <plugin id="dev.stepdown.format.iges" version="0.0.0"/>
  <plugin id="dev.stepdown.format.svg" version="0.0.0"/>
  <plugin id="dev.stepdown.format.obj" version="0.0.0"/>
  <plugin id="dev.stepdown.format.patches" version="0.0.0"/>
  <plugin id="dev.stepdown.format.vda" version="0.0.0"/>
  <plugin id="dev.stepdown.format.json" version="0.0.0"/>
  <plugin id="dev.stepdown.format.gcode" version="0.0.0"/>
  <plugin id="dev.stepdown.format.mesh" version="0.0.0"/>
  <plugin id="dev.stepdown.render" version="0.0.0"/>
  <plugin id="dev.stepdown.report" version="0.0.0"/>
  <plugin id="dev.stepdown.cli" version="0.0.0"/>
</feature>
