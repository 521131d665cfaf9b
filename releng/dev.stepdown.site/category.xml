<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="stepdown" label="Stepdown"/>
  <feature id="dev.stepdown.ui.feature"><category name="stepdown"/></feature>
  <feature id="dev.stepdown.headless.feature"><category name="stepdown"/></feature>
  <!-- Libraries that a host may lack. -->
  <bundle id="com.fasterxml.jackson.core.jackson-core"/>
  <bundle id="org.apache.commons.math3"/>
  <bundle id="picocli"/>
</site>
