<?xml version="1.0" encoding="UTF-8"?>
<feature id="dev.stepdown.rcp.feature" label="Stepdown Workbench" version="0.3.0.qualifier" provider-name="Stepdown">
  <description>The stand-alone product, its start scripts and its examples.</description>
  <plugin id="dev.stepdown.rcp" version="0.0.0"/>
</feature>
