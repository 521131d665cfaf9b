<?xml version="1.0" encoding="UTF-8"?>
<feature id="dev.stepdown.ui.feature" label="Stepdown for the Workbench" version="0.3.0.qualifier" provider-name="Stepdown">
  <description>An editor and wizards that lower the degree of the splines in CAD files.</description>
  <includes id="dev.stepdown.headless.feature" version="0.0.0"/>
  <plugin id="dev.stepdown.ui" version="0.0.0"/>
</feature>
