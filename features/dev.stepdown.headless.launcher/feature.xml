<?xml version="1.0" encoding="UTF-8"?>
<feature id="dev.stepdown.headless.launcher" label="Stepdown Headless Launcher" version="0.3.0.qualifier" provider-name="Stepdown">
  <description>The script that starts the headless Equinox application.</description>
</feature>
